"""Shows the sheet that PrairieLearn's seed chooses, and tells the grader which it was."""

import json
from pathlib import Path
from typing import Any


def generate(data: dict[str, Any]) -> None:
    sheets: list[str] = json.loads(Path(data["options"]["question_path"], "sheets.json").read_bytes())
    number = data["variant_seed"] % len(sheets)
    data["params"].update(sheet=str(number), problems=sheets[number])
