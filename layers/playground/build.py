"""Usage: build.py SILD_JS CODEMIRROR_FOLDER LICENCE. Writes the playground to standard output.

It is the page that --html writes, with an editor and a compiled Sild in place of one run's record.
"""

import json
import re
import sys
from pathlib import Path

HERE = Path("layers/playground")
PAGE = Path("layers/views/page")
PROGRAMS = ["church", "eval", "maybe", "japanese"]  # the examples that need no input or arguments
CODEMIRROR = ["lib/codemirror.js", "mode/scheme/scheme.js", "addon/edit/matchbrackets.js",
              "addon/hint/show-hint.js"]
CODEMIRROR_STYLES = ["lib/codemirror.css", "addon/hint/show-hint.css"]


def read(*paths: str | Path) -> str:
    return "\n".join(Path(path).read_text(encoding="utf-8") for path in paths)


def script(text: str, attributes: str = "") -> str:
    if re.search(r"</script|<script", text, re.IGNORECASE):
        sys.exit("build.py: a script holds a script tag")
    return f"<script{attributes}>{text}</script>\n"


def item(program: str, title: str = "", is_strict: bool = True) -> dict[str, str | bool]:
    """Unless it is given a title, it has one in the comment on its first line."""
    return {"title": title or program.split("\n")[0].removeprefix("; "), "program": program,
            "input": "", "isStrict": is_strict}


def examples() -> str:
    lessons = re.findall(r"```lisp\n(.*?)```", read("docs/tour.md"), re.DOTALL)
    groups = {
        "Your own": [item("", "New program")],
        "Lessons of the tour": [item(lesson) for lesson in lessons],
        "Longer programs": [item(read(f"examples/{name}.sld"), f"{name}.sld", is_strict=False)
                            for name in PROGRAMS],
        "Exercises": [item(read(path)) | {"name": path.stem}
                      for path in sorted(Path("examples/exercises").iterdir())],
    }
    menu = [{"heading": heading, "items": items} for heading, items in groups.items()]
    return json.dumps(menu).replace("<", "\\u003c")


def parts() -> dict[str, str]:
    """Each part follows a comment, and takes the place of the same comment in the page."""
    pieces = re.split(r"(<!--\w+-->)\n", read(HERE / "parts.html"))
    return dict(zip(pieces[1::2], pieces[2::2]))


def build(sild: Path, codemirror: Path, licence: Path) -> str:
    page = read(PAGE / "page.html")
    worker = HERE / "worker.js"
    own = sorted({*PAGE.glob("*.js"), *HERE.glob("*.js")} - {worker})
    scripts = (
        script(read(licence), ' id="codemirror-licence" type="text/plain"')
        + script(read(*(codemirror / name for name in CODEMIRROR)))
        + script(read(sild, worker) + "serve(startSild);", ' id="worker" type="text/plain"')
        + script(examples(), ' id="examples" type="application/json"')
        + script(read(*own))
        + script("new Playground(CodeMirror);"))
    changes = {
        "Sild, step by step": "Sild playground",
        # The compiled Sild fetches its own code from a data: address.
        "script-src 'unsafe-inline'":
            "script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; connect-src data:",
        **parts(),
        "/*style*/": read(*(codemirror / name for name in CODEMIRROR_STYLES),
                          PAGE / "page.css", HERE / "playground.css"),
        page[page.index('<script id="run"'):page.index("</body>")]: scripts,
    }
    for old, new in changes.items():
        if old not in page:
            sys.exit(f"build.py: page.html no longer has {old}")
        page = page.replace(old, new, 1)
    return page


if __name__ == "__main__":
    sys.stdout.buffer.write(build(*map(Path, sys.argv[1:])).encode())
