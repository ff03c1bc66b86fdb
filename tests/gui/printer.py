"""A private CUPS server with one queue, which keeps what it is sent."""

import os
import shutil
import subprocess
from pathlib import Path

import desktop
from desktop import wait_for

PPD = "/usr/share/ppd/cupsfilters/Generic-PDF_Printer-PDF.ppd"
QUEUE = "Counter"


class Printer:
    """Start a program with env=printer.env, and it sees this printer alone."""

    def __init__(self, default=True):
        self.folder = desktop.new_folder()
        self.tray = self.folder / "tray"
        self._write_configuration()
        self.env = {"CUPS_SERVER": str(self.folder / "socket"), "CUPS_SERVERROOT": str(self.folder)}
        desktop.start_server([_admin_tool("cupsd"), "-f", "-c", self.folder / "cupsd.conf",
                              "-s", self.folder / "cups-files.conf"])
        wait_for((self.folder / "socket").exists, "the print server")
        self._administer("-p", QUEUE, "-E", "-v", "tray:/", "-P", PPD)
        if default:
            self._administer("-d", QUEUE)

    def _write_configuration(self):
        for name in ("tray", "spool/tmp", "cache", "state", "bin/backend"):
            (self.folder / name).mkdir(parents=True)
        # A server started by root runs its filters as another user.
        for folder, mode in ((desktop.FOLDER, 0o711), (self.folder, 0o755), (self.tray, 0o777)):
            folder.chmod(mode)
        for name in ("filter", "daemon"):
            (self.folder / "bin" / name).symlink_to(Path("/usr/lib/cups") / name)
        backend = self.folder / "bin/backend/tray"
        backend.write_text(f'#!/bin/sh\ncd "{self.tray}" && cat ${{6:+"$6"}} >"$1" && '
                           'chmod a+r "$1" && mv "$1" "$1.pdf"\n')
        backend.chmod(0o755)
        (self.folder / "cupsd.conf").write_text(
            f"Listen {self.folder}/socket\nBrowsing No\nDefaultAuthType None\n"
            "<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n")
        places = {"ServerRoot": "", "ServerBin": "bin", "RequestRoot": "spool", "CacheDir": "cache",
                  "StateDir": "state", "TempDir": "spool/tmp", "ErrorLog": "errors",
                  "AccessLog": "access", "PageLog": "pages", "Printcap": "printcap"}
        (self.folder / "cups-files.conf").write_text(
            "".join(f"{key} {self.folder / place}\n" for key, place in places.items()))

    def _administer(self, *words):
        subprocess.run([_admin_tool("lpadmin"), *words], check=True, capture_output=True,
                       env={**os.environ, **self.env})

    def wait_for_pdf(self):
        return wait_for(lambda: sorted(self.tray.glob("*.pdf")), "a printed job")[-1]

    def take_pages(self):
        """Waits for a job, takes it from the tray, and returns the text of each page."""
        pdf = self.wait_for_pdf()
        pages = read_pages(pdf)
        pdf.unlink()
        return pages


def read_pages(pdf):
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], check=True, capture_output=True,
                          encoding="utf-8").stdout.split("\f")[:-1]


def _admin_tool(name):
    return shutil.which(name, path=os.environ["PATH"] + ":/usr/sbin")
