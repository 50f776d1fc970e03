"""Stands in for OpenSeesPy where it is not installed: each call goes to the Tcl interpreter in $OPENSEES."""
import os
import subprocess
import tempfile

with tempfile.NamedTemporaryFile("w", suffix=".tcl", delete=False) as loop:
    loop.write('while {[gets stdin line] >= 0} { puts stdout "= [catch $line answer] $answer"; flush stdout }\n')
tcl = subprocess.Popen([os.environ["OPENSEES"], loop.name], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
block = []


def send(line):
    print(line, file=tcl.stdin, flush=True)
    failed, *words = next(answer for answer in tcl.stdout if answer.startswith("= ")).split()[1:]
    if os.path.exists(loop.name):
        os.remove(loop.name)
    if failed != "0":
        raise RuntimeError(line)
    return words


def __getattr__(name):
    def call(*arguments):
        words = [name, *map(str, arguments)]
        # Tcl wants a pattern's loads, a section's fibres and a series' values in braces.
        if name in ("load", "eleLoad", "fiber"):
            return block.append(" ".join(words) + ";")
        if block:
            send(" ".join(block) + "}")
            block.clear()
        if words[:2] in (["pattern", "Plain"], ["section", "Fiber"]):
            return block.append(" ".join(words) + " {")
        line = " ".join(words).replace("-values ", "-values {").replace(" -factor", "} -factor")
        answer = send(line)
        if name == "eigen":
            return [float(word) for word in answer]
        return float(answer[0]) if name in ("analyze", "nodeDisp", "getTime") else None

    return call
