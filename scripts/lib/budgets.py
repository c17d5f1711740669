"""What scripts/footprint measures, and the limits that it holds on the Cortex-M4."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Use:
    """A way to use the library: the public names in it, without `lika_`. None means all."""

    label: str
    title: str
    names: list[str] | None
    budget: int | None = None


def reading(protocol: str, adaptor: str, model: str) -> list[str]:
    return [f"encoder_init_{protocol}", "read", f"hal_from_{adaptor}", model]


BISS = reading("biss", "spi", "asc85_sc")
CYCLE = ["encoder_next", "encoder_complete", "encoder_fail"]

FLASH = [
    Use("decode", "BiSS decode alone", ["biss_decode"], 500),
    Use("ssi", "Read SSI through the HAL", reading("ssi", "spi", "sma21_gg_0001"), 1536),
    Use("biss", "Read BiSS through the HAL", BISS, 1536),
    Use("panasonic", "Read Panasonic through the HAL",
        reading("panasonic", "uart", "sma21_jp_0001"), 1536),
    Use("dma", "BiSS cycle, no HAL", [*CYCLE, "encoder_init_biss", "asc85_sc"]),
    Use("guard", "Read BiSS with the guard", [*BISS, "encoder_guard", "tracker_init"]),
    Use("job", "Read BiSS and preset", [*BISS, "job_init", "job_preset", "run"]),
    Use("all", "All of liblika", None, 14336),
]

STACK_BUDGET = 160

# Where a budget is missed: the most that the figure may be. Lower these; do not raise them.
CEILINGS: dict[str, int] = {}

# The library's function pointers, and for each the functions that it may hold.
POINTERS: dict[str, str] = {}

# The user's callbacks.
CALLBACKS = ["delay_us", "delay_ns", "now_us", "set_clock", "get_data", "transfer",
             "transfer_and_park", "write", "read", "set_driver", "set_zero", "set_direction"]
