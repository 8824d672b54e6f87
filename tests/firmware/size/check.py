"""Fails if a program has outgrown its budget, or if those with the requests of `mesh` disagree under QEMU.

Usage: check.py FOLDER, where FOLDER has the programs as built for Cortex-M3 with the profile `size`.
"""

import random
import re
import struct
import subprocess
import sys
from pathlib import Path

# Flash and RAM in bytes. The flash has a margin of 2 to 3% for the compiler. The RAM has none, since a fixed type never grows.
BUDGETS = {
    "mesh": (9_300, 2_400),
    "large_mesh": (24_950, 51_728),
    "forest": (22_700, 9_136),
    "graph": (11_500, 7_528),
    "saved_mesh": (37_500, 5_312),
    "two_meshes": (12_300, 3_216),
    "two_large_meshes": (27_400, 54_784),
}
PEERS = ["parent_array", "link_cut"]
# What none of the programs was declared with.
UNDECLARED = re.compile(r"path_index::|values::|parens::length::")
QEMU = "qemu-system-arm -cpu cortex-m3 -machine lm3s6965evb -display none -nic none -serial stdio -kernel"
REFUSED = 0xFFFF


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def faults_in_size(program: Path) -> list[str]:
    text, data, bss = map(int, output_of("size", program).splitlines()[1].split()[:3])
    flash, ram = text + data, data + bss
    print(f"{program.name:18} flash {flash:6}  RAM {ram:6}")
    most_flash, most_ram = BUDGETS.get(program.name, (flash, ram))
    faults = [f"links {name}" for name in UNDECLARED.findall(output_of("nm", "--demangle", program))]
    if flash > most_flash or ram > most_ram:
        faults.append(f"is over its budget of {most_flash} and {most_ram}")
    return [f"{program.name} {fault}" for fault in faults]


def requests() -> list[tuple[int, int, int]]:
    """Links and cuts among 256 vertices, with questions in between. Near ids are linked, so the trees grow deep."""
    rng = random.Random(1)
    kinds = rng.choices(range(4), weights=[4, 2, 1, 2], k=4_000)
    return [(kind, u := rng.randrange(256), (u + rng.randrange(40 if kind > 1 else 6)) % 256) for kind in kinds]


def answers(program: Path) -> tuple[int, ...]:
    sent = requests()
    command = ["timeout", "120", *QEMU.split(), str(program)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as board:
        assert board.stdin and board.stdout
        board.stdin.write(b"".join(struct.pack("<3I", *request) for request in sent))
        board.stdin.flush()
        received = board.stdout.read(4 * len(sent))
        board.terminate()
    return struct.unpack(f"<{len(sent)}I", received)


def main(folder: Path) -> list[str]:
    faults = [fault for name in [*BUDGETS, *PEERS] for fault in faults_in_size(folder / name)]
    expected = answers(folder / "parent_array")
    if not 500 < expected.count(REFUSED) < 3_000:
        faults.append("the requests are nearly all refused, or nearly none")
    checked = ["link_cut", "mesh", "large_mesh", "two_meshes", "two_large_meshes"]
    return faults + [f"{name} answers wrongly" for name in checked if answers(folder / name) != expected]


if __name__ == "__main__":
    sys.exit("\n".join(main(Path(sys.argv[1]))) or None)
