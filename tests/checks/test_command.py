import json
import subprocess
import sys
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[2] / "samples"
BOOK = "001 {0}\n100 ##$a20260101d2020####u##y0rusy50######ca\n200 1#$aОмут {0}\n210 ##$d2020\n801 #0$aRU$bЦБ\n"
BAD_ISBN = "010 ##$a978-5-00000-107-4\n"
STRAY_SPACE = "700 #1$aРечкин $bА.\n"

pytestmark = pytest.mark.usefixtures("in_tmp_path")


def export(*faults):
    text = "\n".join(BOOK.format(f"b{number}") + fault for number, fault in enumerate(faults, 1))
    Path("a.txt").write_text(text, encoding="utf-8")
    return "a.txt"


def run(*arguments):
    program = [sys.executable, "-c", "from gostfmt.cli import main; main()", "check"]
    return subprocess.run([*program, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False)


def rules(*arguments):
    return [json.loads(line)["rule"] for line in run("--format", "jsonl", *arguments).stdout.splitlines()]


def test_clean_records_get_one_line():
    result = run(SAMPLES / "records.iso")
    assert (result.returncode, result.stdout, result.stderr) == (0, "40 records checked, 0 errors, 0 warnings\n", "")


def test_text_lists_findings_by_record_and_sums_them_by_rule():
    result = run(export("", BAD_ISBN + STRAY_SPACE, STRAY_SPACE))
    lines = result.stdout.splitlines()
    assert result.returncode == 1
    assert lines[0] == "a.txt, record 2 (b2)"
    assert lines[1].startswith("  error    010$a: ISBN «978-5-00000-107-4» has")
    assert lines[2] == "  warning  700$a: «Речкин » begins or ends with a space; delete it [edge-space]"
    assert lines[3:5] == ["", "a.txt, record 3 (b3)"]
    assert lines[7:] == [
        "Findings by rule:",
        "  error         1  bad-isbn",
        "  warning       2  edge-space",
        "3 records checked, 1 error, 2 warnings",
    ]


def test_warnings_alone_exit_with_0_and_speak_russian(monkeypatch):
    monkeypatch.setenv("GOSTFMT_LANG", "ru")
    result = run(export(STRAY_SPACE))
    assert result.returncode == 0
    assert result.stdout.endswith("Проверена 1 запись, 0 ошибок, 1 предупреждение\n")


def test_jsonl_has_the_keys_of_a_finding_and_may_go_to_a_file():
    result = run(export(BAD_ISBN), "--format", "jsonl", "-o", "found.jsonl")
    found = json.loads(Path("found.jsonl").read_text(encoding="utf-8"))
    assert (result.returncode, result.stdout) == (1, "")
    assert "978-5-00000-107-4" in found.pop("message")
    assert found == {
        "rule": "bad-isbn",
        "severity": "error",
        "file": "a.txt",
        "number": 1,
        "id": "b1",
        "field": "010$a",
    }


@pytest.mark.parametrize(("options", "listed"), [([], 20), (["--all"], 25), (["--rule", "edge-space"], 25)])
def test_a_frequent_fault_is_counted_but_not_all_listed(options, listed):
    output = run(export(*[STRAY_SPACE] * 25), *options).stdout
    assert output.count("[edge-space]") == listed
    assert "25  edge-space" in output
    assert ("Only the first 20" in output) == (listed == 20)


def test_the_settings_file_and_the_options_combine():
    Path("gostfmt.toml").write_text('[check]\nprofile = "archival"\ndisable = ["bad-isbn"]\n', encoding="utf-8")
    name = export(BAD_ISBN + STRAY_SPACE)
    assert rules(name, "--disable", "edge-space,archival-leader", "--profile", "subjects") == []
    assert "archival-level" in rules(name)
    assert rules(name, "--rule", "bad-isbn", "--rule", "local-bbk") == ["bad-isbn", "local-bbk"]


def test_an_unknown_rule_in_the_settings_file_is_named_with_the_nearest():
    Path("gostfmt.toml").write_text('[check]\ndisable = ["edge-spaces"]\n', encoding="utf-8")
    result = run(export(""))
    assert result.returncode == 2
    assert "gostfmt.toml: there is no rule «edge-spaces»; did you mean «edge-space»?" in result.stderr


def test_an_unreadable_input_is_never_a_success():
    Path("kept.txt").write_text("earlier findings", encoding="utf-8")
    assert run("absent.iso", "-o", "kept.txt").returncode == 2
    assert Path("kept.txt").read_text(encoding="utf-8") == "earlier findings"
    assert run("absent.iso", export("")).returncode == 1
