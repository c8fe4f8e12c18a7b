"""Does the main job with an installed Kingpost, to show that every file it needs was shipped."""

import re
import subprocess
import sys
from html import unescape
from pathlib import Path
from urllib.parse import urljoin

import requests

import kingpost

COMMAND = str(Path(sys.executable).with_name("kingpost"))
MOST_PAGES = 60


def use_the_api() -> None:
    assert "site-packages" in kingpost.__file__
    variant = kingpost.generate("tied-arch", seed=7)
    result = kingpost.grade(variant, {part.id: part.answer for part in variant.parts})
    assert result.score == result.points > 0
    assert kingpost.check("3wL/8", key="3*w*L/8", kind="symbolic").verdict == "correct"


def use_the_commands() -> None:
    Path("homework.toml").write_text('title = "Homework"\nproblems = ["tied-arch"]\n')
    for line in (
        "show tied-arch --solution -o solution.pdf",
        "show tied-arch --solution -o solution.html",
        "export homework.toml --to moodle --variants 2 -o quiz.xml",
        "template new mine.toml",
        "show mine.toml -o mine.svg",
    ):
        subprocess.run([COMMAND, *line.split()], check=True, stdout=subprocess.DEVNULL)
    Path("mine.toml").unlink()


def browse_the_demo(address: str, member: str) -> str:
    """Follows links as that person. Returns the address of a page with boxes, if there is one."""
    with requests.Session() as browser:
        browser.trust_env = False
        chooser = browser.get(f"{address}/demo").text
        form = {"member": member, "csrf_token": field(chooser, "csrf_token")}
        queue, kinds, sheet = [browser.post(f"{address}/demo", data=form).url], set(), ""
        for url in queue:
            page = browser.get(url)
            assert page.ok, f"{url}: {page.status_code}"
            if 'name="part.' in page.text:
                sheet = url
            for link in re.findall(r'(?:href|src)="(/[^"#]*)', page.text):
                kind = re.sub(r"\d+|\?.*|(?<=gallery/).*", "", link)
                if kind not in kinds and len(queue) < MOST_PAGES:
                    kinds.add(kind)
                    queue.append(urljoin(address, unescape(link)))
        return sheet


def field(page: str, name: str) -> str:
    return re.findall(rf'name="{name}" value="([^"]*)"', page)[0]


def use_the_demo() -> None:
    with subprocess.Popen(
        [COMMAND, "demo", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as demo:
        try:
            address = re.findall(r"http://[\d.]+:\d+", next(t for t in demo.stdout if "http" in t))[
                0
            ]
            chooser = requests.get(f"{address}/demo", proxies={"http": ""}, timeout=30).text
            instructor, student = re.findall(r'name="member" value="(\d+)"', chooser)[:2]
            browse_the_demo(address, instructor)
            assert browse_the_demo(address, student), "No problem page was reached"
        finally:
            demo.kill()


use_the_api()
use_the_commands()
use_the_demo()
