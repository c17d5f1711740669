"""Reads a trace without the library: a plain reference for the tests."""

from dataclasses import dataclass


def changes(path) -> list[tuple[int, str, int]]:
    """Every (nanoseconds, wire, level) of a VCD file."""
    head, body = path.read_text().split("$enddefinitions $end")
    words = head.split()
    names = {words[i + 3]: words[i + 4] for i, word in enumerate(words) if word == "$var"}
    tick_ns = int(words[words.index("$timescale") + 1])
    now, found = 0, []
    for word in body.split():
        if word[0] == "#":
            now = int(word[1:]) * tick_ns
        else:
            found.append((now, names[word[1:]], int(word[0])))
    return found


@dataclass
class Frame:
    bits: str  # SLO at each falling edge of MA
    cdm: int


def clocked_frames(path, period_ns) -> list[Frame]:
    """MA low for more than a period is CDM = 1, and ends a frame as a long high does."""
    frames: list[Frame] = []
    data, last_edge, in_frame = 1, 0, False
    for now, wire, level in changes(path):
        if wire == "SLO":
            data = level
        elif wire == "MA" and now > 0:
            long = now - last_edge > period_ns
            if level == 0:
                if long or not in_frame:
                    frames.append(Frame("", 0))
                frames[-1].bits += str(data)
            elif long:
                frames[-1].cdm = 1
            in_frame = not (level == 1 and long)
            last_edge = now
    return frames


def crc(bits, polynomial) -> str:
    """Long division, inverted as BiSS sends it."""
    width = len(polynomial) - 1
    rest = [int(bit) for bit in bits] + [0] * width
    for i in range(len(bits)):
        if rest[i]:
            for j, bit in enumerate(polynomial):
                rest[i + j] ^= int(bit)
    return "".join(str(1 - bit) for bit in rest[-width:])


def from_gray(bits) -> int:
    value = 0
    for bit in bits:
        value = value << 1 | (value & 1) ^ int(bit)
    return value


def biss_position(bits, width) -> int:
    data = bits.lstrip("1").lstrip("0")[2:]
    assert data[width + 2:width + 8] == crc(data[:width + 2], "1000011"), bits
    return int(data[:width], 2)


def register_writes(path, period_ns=1000) -> list[tuple[int, int]]:
    """The (address, value) of each write that the master sent with good CRCs."""
    cdm = "".join(str(frame.cdm) for frame in clocked_frames(path, period_ns))
    writes = []
    at = cdm.find("1")
    while at >= 0:
        access = cdm[at:at + 32]
        assert access[12:16] == crc(access[1:12], "10011"), access
        if access[16:19] == "011":
            assert access[27:31] == crc(access[19:27], "10011"), access
            writes.append((int(access[5:12], 2), int(access[19:27], 2)))
        at = cdm.find("1", at + 32)
    return writes
