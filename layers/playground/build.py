"""Usage: build.py SILD_JS CODEMIRROR_FOLDER LICENCE. Writes the playground to standard output.

It is the page that --html writes, with an editor and a compiled Sild in place of one run's record.
"""

import json
import re
import sys
from pathlib import Path

EXAMPLES = ["church", "eval", "maybe", "japanese"]  # those that need no input or arguments

BUTTONS = """<button id="go" title="Run the program (Ctrl-Enter)">Run</button>
    <button id="edit">Step through</button>
    """
MENU = '<select id="menu" aria-label="Examples"><option>Examples…</option></select>'
EDITOR = """<div id="editor" class="pane"></div>
    <div id="settings">
      <details id="data">
        <summary>Input, for read and read-line</summary>
        <textarea id="input" rows="3" aria-label="Input" spellcheck="false"></textarea>
      </details>
      <label title="Make a name with no binding an error">
        <input id="strict" type="checkbox"> --strict</label>
    </div>
    """


def read(*paths: str | Path) -> str:
    return "\n".join(Path(path).read_text(encoding="utf-8") for path in paths)


def script(text: str, attributes: str = "") -> str:
    if re.search(r"</script|<script", text, re.IGNORECASE):
        sys.exit("build.py: a script holds a script tag")
    return f"<script{attributes}>{text}</script>\n"


def examples() -> str:
    """Each block of Lisp in the tour is headed by a comment, which is its title."""
    lessons = re.findall(r"```lisp\n(; (.*?)\n.*?)```", read("docs/tour.md"), re.DOTALL)
    files = [(read(f"examples/{name}.sld"), f"examples/{name}.sld") for name in EXAMPLES]
    menu = [{"title": title, "program": program} for program, title in lessons + files]
    return json.dumps(menu).replace("<", "\\u003c")


def build(sild: Path, codemirror: Path, licence: Path) -> str:
    page = read("layers/views/page/page.html")
    editor = [codemirror / name for name in
              ("lib/codemirror.js", "mode/scheme/scheme.js", "addon/edit/matchbrackets.js")]
    scripts = (
        script(read(licence), ' id="codemirror-licence" type="text/plain"')
        + script(read(*editor))
        + script(read(sild, "layers/playground/worker.js") + "serve(startSild);",
                 ' id="worker" type="text/plain"')
        + script(examples(), ' id="examples" type="application/json"')
        + script(read(*sorted(Path("layers/views/page").glob("*.js")),
                      "layers/playground/playground.js"))
        + script("new Playground(CodeMirror);"))
    changes = {
        "Sild, step by step": "Sild playground",
        "script-src 'unsafe-inline'": "script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:",
        "<nav ": BUTTONS + "<nav ",
        "runs</small>": "runs</small>" + MENU,
        '<pre id="source"': EDITOR + '<pre id="source"',
        "/*style*/": read(codemirror / "lib/codemirror.css", "layers/views/page/page.css",
                          "layers/playground/playground.css"),
        page[page.index('<script id="run"'):page.index("</body>")]: scripts,
    }
    for old, new in changes.items():
        if old not in page:
            sys.exit(f"build.py: page.html no longer has {old}")
        page = page.replace(old, new, 1)
    return page


if __name__ == "__main__":
    sys.stdout.buffer.write(build(*map(Path, sys.argv[1:])).encode())
