import subprocess
import sys
from collections import Counter
from importlib.resources import files

import pytest

from kingpost import InputError, library
from tests.generator.template.drafts import draft


def test_each_template_is_in_the_folder_of_its_topic_under_its_own_id():
    folders = [topic for topic in files("kingpost.templates").iterdir() if topic.is_dir()]
    found = Counter(
        (file.name.removesuffix(".toml"), folder.name)
        for folder in folders
        if folder.name != "assignments"
        for file in folder.iterdir()
        if file.name.endswith(".toml")
    )
    assert found == Counter((each.id, each.topic) for each in library.catalog())
    assert {topic for _, topic in found} <= library.TOPICS.keys()


def test_listing_loads_nothing_heavy():
    script = (
        "import sys, kingpost; kingpost.catalog(); "
        "print(sorted({'numpy', 'jinja2', 'lark', 'pydantic'} & sys.modules.keys()))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert run.stdout.strip() == "[]"


def test_a_misspelt_id_suggests_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'tied-arch'"):
        library.load("tied-arc")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_by_notepad_loads(tmp_path, encoding):
    text = draft("Müller's beam carries {{ w }}.")
    (tmp_path / "mine.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    template = library.load("mine.toml", tmp_path)
    assert (template.id, template.source) == ("mine", text)


def test_shipped_reads_no_other_file(tmp_path):
    (tmp_path / "mine.toml").write_text(draft(), encoding="utf-8")
    with pytest.raises(InputError, match="no template"):
        library.shipped(str(tmp_path / "mine.toml"))


@pytest.mark.parametrize(
    ("text", "easy"),
    [
        (draft(), False),
        (draft(top='symbols = ["L", "w"]'), True),
        (draft(parts='[[parts]]\ncount = "degree"\n[[parts]]\nchoose = "stability"'), True),
    ],
    ids=["numbers", "symbols", "counts and choices"],
)
def test_which_problems_are_easy_to_copy(text, easy):
    assert library.listing_of(text, "t").easy_to_copy == easy
