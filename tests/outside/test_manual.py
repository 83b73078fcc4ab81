"""The manual's commands run as shown, its links lead somewhere, and the schema fits the specs."""

import json
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands(page):
    blocks = re.findall(r"^```sh\n(.*?)^```", (ROOT / page).read_text(), flags=re.S | re.M)
    return [line for block in blocks for line in block.splitlines() if line.strip()]


@pytest.mark.parametrize("page", ["README.md", "docs/walkthrough.md"])
def test_the_commands_run(binary, tmp_path, page):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = os.environ | {"PATH": f"{binary.parent}{os.pathsep}{os.environ['PATH']}"}
    script = (ROOT / ".ci/run").read_text()
    assert len(commands(page)) >= 3
    for command in commands(page):
        if command.startswith("cargo "):
            assert command.split("#")[0].strip() in script, "the CI script must run it"
        else:
            done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert done.returncode == 0, f"{command}\n{done.stderr}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_schema_accepts_every_spec_and_refuses_a_misspelt_key(stripmatch):
    schema = json.loads(stripmatch("schema").stdout)
    specs = [path for folder in ("examples", "templates") for path in (ROOT / folder).glob("*.toml")]
    for path in set(specs) - {ROOT / "templates/substrates.toml"}:
        jsonschema.validate(tomllib.loads(path.read_text()), schema)
    with pytest.raises(jsonschema.ValidationError, match="frequences"):
        jsonschema.validate({"load": {}, "match": {"frequences": []}}, schema)


def test_the_spec_page_names_every_key(stripmatch):
    def keys(schema):
        for key, value in schema.get("items", schema).get("properties", {}).items():
            yield key
            yield from keys(value)

    page = (ROOT / "docs/spec.md").read_text()
    assert [
        key for key in keys(json.loads(stripmatch("schema").stdout)) if not re.search(rf"[`\[.]{key}[`\]]", page)
    ] == []


def test_the_example_antenna_is_what_nec2c_gives():
    simulated = subprocess.run(
        ["python3", ROOT / "examples/simulate_antenna.py"], capture_output=True, text=True, check=True
    )
    stored, fresh = (
        [float(word) for line in text.splitlines()[2:] for word in line.split()]
        for text in ((ROOT / "examples/antenna.s1p").read_text(), simulated.stdout)
    )
    assert stored == pytest.approx(fresh, abs=1e-3)
