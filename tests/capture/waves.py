"""Draws the protocols' wires from their descriptions, without the library, and saves them."""

import io
import math
import zipfile
from functools import reduce
from operator import xor


def binary(value, width) -> str:
    return format(value % (1 << width), f"0{width}b")


def gray(value) -> int:
    return int(value ^ value >> 1)


def crc(bits, polynomial) -> str:
    """Long division, inverted as BiSS sends it."""
    width = polynomial.bit_length() - 1
    rest = int(bits, 2) << width
    while rest.bit_length() > width:
        rest ^= polynomial << rest.bit_length() - width - 1
    return binary(~rest, width)


def biss_bits(counts, width, ack=1, cds=0, flags="11") -> str:
    """SLO after each rising edge."""
    data = binary(counts, width) + flags
    return f"1{'0' * ack}1{cds}{data}{crc(data, 0x43)}0"


def flipped(bits, index) -> str:
    return str(bits[:index] + "10"[int(bits[index])] + bits[index + 1:])


def register_bits(write, address, value, refused=False) -> list[tuple[int, int]]:
    """(CDM, CDS) for each frame of one access, after the zeros that reset the slave."""
    header = "1000" + binary(address, 7)
    word = binary(value, 8) + crc(binary(value, 8), 0x13)
    direction = "01" if write else "10"
    cdm = "1" + header + crc(header, 0x13) + direction + "1"
    cdm += (word if write and not refused else "0" * 12) + "00"
    cds = "01" + "0" * 15 + (flipped(direction, 1) + "0" * 14 if refused else
                             direction + "1" + word + "1")
    return [(int(m), int(s)) for m, s in zip("0" * 14 + cdm, "0" * 14 + cds, strict=True)]


def panasonic_reply(counts, request=0xA2, status=0, alarms=0) -> list[int]:
    position = list((counts % (1 << 48)).to_bytes(6, "little"))
    data = {0x2A: position, 0x52: position[:3] + [0x51, 0, alarms]}.get(
        request, position[:3] + [alarms])
    body = [request, status] + data
    return body + [reduce(xor, body)]


class Wave:
    """Levels over time, in nanoseconds. Every line starts high."""

    def __init__(self, *names, lead=100_000):
        self.names = list(names or ["MA", "SLO"])
        self.events: list[tuple[float, int, int]] = []
        self.now: float = lead

    def set(self, time, channel, level) -> None:
        self.events.append((time, channel, int(level)))

    def clocked(self, bits, period=1000, delay=50, timeout=2000, pause=100_000, cdm=0,
                gaps=None) -> "Wave":
        """One clock a bit. `gaps` keeps the clock high for longer after the clocks it names."""
        for index, bit in enumerate(bits):
            self.set(self.now, 0, 0)
            self.set(self.now + period / 2, 0, 1)
            self.set(self.now + period / 2 + delay, 1, bit)
            self.now += period + (gaps or {}).get(index + 1, 0)
        if cdm:
            self.set(self.now, 0, 0)
            self.set(self.now + timeout + delay, 1, 1)
            self.now += timeout + period
            self.set(self.now, 0, 1)
        else:
            self.now -= period / 2
            if timeout < pause:
                self.set(self.now + timeout + delay, 1, 1)
        self.now += pause
        return self

    def ssi(self, word, width, extra=0, **timing) -> "Wave":
        return self.clocked(binary(word, width) + "0" * (1 + extra), **{"timeout": 12_000} | timing)

    def biss(self, counts, width, ack=1, cds=0, flags="11", **timing) -> "Wave":
        return self.clocked(biss_bits(counts, width, ack, cds, flags), **timing)

    def uart(self, data, bit=400, after=100_000) -> "Wave":
        for byte in data:
            for level in "0" + binary(byte, 8)[::-1] + "1":
                self.set(self.now, 0, level)
                self.now += bit
        self.now += after
        return self

    def panasonic(self, counts, request=0xA2, delay=3000, bit=400, after=100_000, **rest) -> "Wave":
        self.uart([request], bit, delay)
        return self.uart(panasonic_reply(counts, request, **rest), bit, after)

    def states(self) -> list[tuple[int, tuple[int, ...]]]:
        levels = [1] * len(self.names)
        at = {0: tuple(levels)}
        for time, channel, level in sorted(self.events, key=lambda event: event[0]):
            levels[channel] = level
            at[max(round(time), 0)] = tuple(levels)
        found = list(at.items())
        return found[:1] + [now for before, now in zip(found, found[1:]) if now[1] != before[1]]

    def cut(self, start, end) -> "Wave":
        part = Wave(*self.names, lead=end - start)
        part.events = [(t - start, c, level) for t, c, level in self.events if t < end]
        return part

    def vcd(self) -> str:
        lines = ["$timescale 1 ns $end", "$scope module top $end"]
        lines += [f"$var wire 1 {chr(33 + i)} {name} $end" for i, name in enumerate(self.names)]
        lines += ["$upscope $end", "$enddefinitions $end"]
        before: tuple[int, ...] = (-1,) * len(self.names)
        for time, levels in self.states():
            lines.append(f"#{time}")
            lines += [f"{v}{chr(33 + i)}" for i, v in enumerate(levels) if v != before[i]]
            before = levels
        return "\n".join(lines + [f"#{round(self.now)}", ""])

    def saleae(self, stamp=lambda ns: f"{ns / 1e9:.9f}", heading="Time [s]") -> str:
        rows = [[heading] + [f"Channel {i}" for i in range(len(self.names))]]
        states = self.states()
        states.append((round(self.now), states[-1][1]))
        rows += [[stamp(time), *map(str, levels)] for time, levels in states]
        return "".join(",".join(row) + "\n" for row in rows)

    def runs(self, rate, phase=0.0) -> list[tuple[int, tuple[int, ...]]]:
        """(How many samples, their levels)."""
        states = self.states()
        firsts = [0] + [math.ceil(time * rate / 1e9 + phase) for time, _ in states[1:]]
        firsts.append(math.ceil(self.now * rate / 1e9))
        return [(end - first, state[1]) for first, end, state in zip(firsts, firsts[1:], states)]

    def columns(self, rate, separator="\t", phase=0.0) -> str:
        return "".join((separator.join(map(str, levels)) + "\n") * count
                       for count, levels in self.runs(rate, phase))

    def session(self, rate, phase=0.0, unit=1, shift=0, member_size=1 << 22) -> bytes:
        data = b"".join(
            sum(v << i + shift for i, v in enumerate(levels)).to_bytes(unit, "little") * count
            for count, levels in self.runs(rate, phase))
        probes = "".join(f"probe{i + 1 + shift}={name}\n" for i, name in enumerate(self.names))
        members = {f"logic-1-{i // member_size + 1}": data[i:i + member_size]
                   for i in range(0, len(data), member_size)}
        return archive({"version": "2", "metadata": metadata(rate, probes, unit)} | members)


def metadata(rate, probes="probe1=MA\nprobe2=SLO\n", unit=1) -> str:
    return f"[device 1]\ncapturefile=logic-1\nsamplerate={rate:.0f} Hz\n{probes}unitsize={unit}\n"


def archive(members, method=zipfile.ZIP_DEFLATED) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as zipped:
        for name, content in members.items():
            zipped.writestr(name, content)
    return stream.getvalue()


def biss_wave(positions, width=16, *names, **settings) -> Wave:
    wave = Wave(*names)
    for counts in positions:
        wave.biss(counts, width, **settings)
    return wave


def ssi_wave(words, width=13, *names, **settings) -> Wave:
    wave = Wave(*names)
    for word in words:
        wave.ssi(word, width, **settings)
    return wave


def panasonic_wave(positions, name="SD", **settings) -> Wave:
    wave = Wave(name)
    for counts in positions:
        wave.panasonic(counts, **settings)
    return wave
