"""The CPUs that scripts/targets runs on: how to compile, link and start a program for each."""

from dataclasses import dataclass, field

RUNTIME = "tests/targets/runtime"


@dataclass(frozen=True)
class Cpu:
    name: str
    gcc: list[str]
    clang: list[str]
    runtime: list[str]  # Files of RUNTIME.
    link: list[str]  # gcc links for both compilers, and brings its libgcc.
    emulator: list[str] = field(default_factory=list)


def cortex_m(core: str, machine: str) -> Cpu:
    flags = ["-mthumb", f"-mcpu={core}", "-mfloat-abi=soft", "-fshort-enums"]
    return Cpu(
        core,
        ["arm-none-eabi-gcc", *flags],
        ["clang", "--target=arm-none-eabi", *flags],
        ["target_cortex_m.c", "string.c", "aeabi_memory.S"],
        ["-nostdlib", "-T", f"{RUNTIME}/cortex_m.ld", "-lgcc", "-Wl,-z,noexecstack"],
        # With -icount, time is a count of instructions, and every run is the same.
        ["qemu-system-arm", "-machine", machine, "-nodefaults", "-display", "none", "-icount", "4",
         "-chardev", "file,id=out,path=/dev/stdout", "-semihosting-config", "chardev=out",
         "-kernel"],
    )


RV32 = ["-march=rv32imac", "-mabi=ilp32", "-mno-relax"]
ARMEB = ["-mthumb", "-mcpu=cortex-r5", "-mbig-endian", "-mfloat-abi=soft", "-fshort-enums"]
AVR = ["-mmcu=atmega1284p"]
BARE_LINUX = ["-nostdlib", "-Wl,--entry=target_start,-z,noexecstack"]

HOST = Cpu("host", ["gcc"], ["clang"], ["target_host.c"], [])

CPUS = [
    Cpu(
        "avr",
        ["avr-gcc", *AVR],
        ["clang", "--target=avr", *AVR, "-Wno-avr-rtlib-linking-quirks"],
        ["target_avr.c"],
        [],
        ["simavr", "--mcu", "atmega1284p", "--freq", "16000000"],
    ),
    cortex_m("cortex-m0", "microbit"),
    cortex_m("cortex-m4", "mps2-an386"),
    Cpu(
        "rv32",
        ["riscv64-unknown-elf-gcc", *RV32],
        ["clang", "--target=riscv32-unknown-elf", *RV32],
        ["target_linux.c", "string.c"],
        [*BARE_LINUX, "-lgcc"],
        ["qemu-riscv32"],
    ),
    Cpu(
        "armeb",
        ["arm-none-eabi-gcc", *ARMEB],
        ["clang", "--target=armeb-none-eabi", *ARMEB],
        ["target_linux.c", "string.c", "aeabi_memory.S", "aeabi_divide.S"],
        [*BARE_LINUX, "-Wl,-Ttext-segment=0x10000"],
        ["qemu-armeb", "-cpu", "cortex-r5"],
    ),
]

PACKAGES = ["gcc", "libc6-dev", "clang", "gcc-arm-none-eabi", "gcc-riscv64-unknown-elf",
            "gcc-avr", "avr-libc", "qemu-system-arm", "qemu-user", "simavr"]
