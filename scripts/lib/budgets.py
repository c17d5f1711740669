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

# The parts of the whole, by file name. A file belongs to the first that matches.
PARTS = {
    "Jobs": "job_|register_map",
    "BiSS register channel: master, slave, monitor": "biss_(master|slave|monitor)",
    "Frames: decoders, encoders, checksums": "biss_|ssi_|panasonic_|crc|wire_",
    "The encoder's cycle": "encoder_",
    "Adaptors": "hal_",
    "Order codes, units and limits": "model_(order_code|units|figures|decode)",
    "Descriptors, register maps and names": "model_|status",
    "Motion": "tracker_|motion_|origin|quadrature|sincos|crosscheck",
    "Other": "",
}


@dataclass(frozen=True)
class Cycle:
    """A way to run a cycle: its functions, and the pointers that are NULL meanwhile."""

    label: str
    title: str
    names: list[str]
    unset: list[str]
    budget: int = 160


STACK = [
    Cycle("cycle", "Next and complete, idle", CYCLE, ["guard", "job"]),
    Cycle("cycle-guard", "Next and complete, with the guard", CYCLE, ["job"]),
    Cycle("cycle-job", "Next and complete, with the guard and a job", CYCLE, []),
    Cycle("read", "`lika_read`, idle", ["read"], ["guard", "job"]),
    Cycle("read-guard", "`lika_read`, with the guard", ["read"], ["job"]),
    Cycle("read-job", "`lika_read`, with the guard and a job", ["read"], []),
]

# Where a budget is missed: the most that the figure may be. A change that needs more says why.
CEILINGS = {
    "biss": 1986,
    "all": 25438,
    "cycle-job": 252,
    "read": 208,
    "read-guard": 208,
    "read-job": 316,
}

# Each function pointer: how the source calls it, and the `file:function` that it may hold. A
# function belongs to the first pointer that matches it. The user's callbacks hold none.
POINTERS = {
    "decode": (r"encoder->decode\(", r"encoder_\w+:encoder_decode_\w+"),
    "guard": (r"encoder->check\(", r"encoder_guard:\w+"),
    "job": (r"encoder->ride\(", r"job_cycle:lika_job_ride_"),
    "barrier": (r"unknown\(", r"job_control:job_do_nothing"),
    "step": (r"job->step\)\(", r"job_\w+:\w+"),
    "exchange": (r"hal->exchange\(", r"hal_\w+:\w+_exchange"),
    "delay": (r"hal->delay_us\(", r"hal_gpio:gpio_delay_us"),
    "clock": (r"hal->now_us\(", r"hal_gpio:gpio_now_us"),
    "callback": (r"(port|registers)->\w+\(", ""),
}
