import re

from kingpost.exports.packs.pack import read_pack
from tests.kingpost.exports.homework import export, run, write_homework


def unseeded(folder):
    homework = write_homework(folder)
    homework.write_text(homework.read_text().replace("seed = 1\n", ""))
    return homework


def test_without_a_seed_only_this_computer_draws_the_same_variants(tmp_path, monkeypatch):
    def exported(*options):
        arguments = "--to", "blackboard", "--variants", 8, "-o", tmp_path / "hw.txt"
        return run("export", homework, *arguments, *options), (tmp_path / "hw.txt").read_bytes()

    homework = unseeded(tmp_path)
    said, ours = exported()
    assert exported() == (said, ours)
    monkeypatch.setenv("KINGPOST_DATA_DIR", str(tmp_path / "a student's"))
    assert exported()[1] != ours
    assert exported("--seed", re.search(r"--seed (\d+)", said)[1])[1] == ours


def test_a_folder_of_paper_keeps_its_seed(tmp_path):
    unseeded(tmp_path)
    first = read_pack(export(tmp_path, "pdf", "out", "--seed", 77, variants=1))
    assert read_pack(export(tmp_path, "pdf", "out", variants=1)) == first
