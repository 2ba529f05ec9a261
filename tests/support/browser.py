"""Runs a page in headless Chromium."""

import html
import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
REPORT = "document.body.replaceChildren(`SHOWN${JSON.stringify(shown)}SHOWN`);"


def visit(page, script):
    """Runs the script after the page's own, and returns its array `shown`."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        file = Path(folder, "page.html")
        file.write_text(page.replace("</body>", f"<script>{script}{REPORT}</script></body>"))
        flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
        command = [CHROMIUM, *flags, f"--user-data-dir={folder}/profile", file.as_uri()]
        dom = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return json.loads(html.unescape(re.search(r"SHOWN(\[.*\])SHOWN", dom).group(1)))
