"""The ``parikh`` command, which ``python -m parikh`` also runs."""

import os
import signal
import sys

from . import _native


def main() -> int:
    # Python's handler would wait for the command to end.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.stdout is None:
        # Standard output is closed. Writing must fail, not reach the next file that is opened.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 1)
    if sys.executable:
        os.environ.setdefault("PARIKH_PYTHON", sys.executable)
    return _native.main(["parikh", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
