"""The pandoc that ships in a wheel."""

import os
import subprocess
from pathlib import Path

import pypandoc

from stockpaper.errors import StockpaperError

# As Quarto reads it: no TeX outside maths.
READER = "markdown-raw_tex"


def run_pandoc(*arguments: str, folder: Path | None = None, text: str = "") -> bytes:
    embedded = Path(pypandoc.__file__).parent / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc")
    # With room to allocate, it spends a tenth less time. Another build might refuse the option.
    command = [str(embedded), "+RTS", "-A64m", "-RTS"] if embedded.exists() else [pypandoc.get_pandoc_path()]
    done = subprocess.run(
        [*command, *arguments], input=text.encode(), capture_output=True, cwd=folder, check=False
    )
    if done.returncode:
        raise StockpaperError(f"pandoc failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout
