"""What Linux and the JDK's jcmd tell of a Java process, and of the machine under it."""

import json
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path


def processor_ticks() -> tuple[int, int]:
    """All that this machine has counted, and those in which its host ran another machine."""
    ticks = [int(field) for field in Path("/proc/stat").read_text().split()[1:9]]
    return sum(ticks), ticks[7]


class JavaProcess:
    def __init__(self, pid: int) -> None:
        self.pid = pid
        self.facts = Path(f"/proc/{pid}")

    def resident_mb(self) -> float:
        lines = (self.facts / "status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith("VmRSS:")) / 1024

    def live_heap_mb(self) -> float:
        """After a full collection, which the histogram forces."""
        return int(self.jcmd("GC.class_histogram").split()[-1]) / 2**20

    def threads(self) -> int:
        """Virtual ones too."""
        with tempfile.TemporaryDirectory() as folder:
            dump = Path(folder, "threads.json")
            self.jcmd("Thread.dump_to_file", "-format=json", str(dump))
            containers = json.loads(dump.read_text())["threadDump"]["threadContainers"]
        return sum(len(container["threads"]) for container in containers)

    def file_handles(self) -> int:
        return len(list((self.facts / "fd").iterdir()))

    def children(self) -> int:
        """Each sandbox is one."""
        count = 0
        for status in Path("/proc").glob("[0-9]*/status"):
            with suppress(OSError):  # The process has ended meanwhile.
                count += f"\nPPid:\t{self.pid}\n" in status.read_text(errors="replace")
        return count

    def jcmd(self, *command: str) -> str:
        jcmd = (self.facts / "exe").resolve().with_name("jcmd")
        return subprocess.check_output([jcmd, str(self.pid), *command], text=True)
