"""Size and speed of report.html for the sample hall, repeated to 10,000 members. Run from the project's root:

python -m benchmarks.html_report
"""

import random
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import ifccheck
from ifccheck.model.results import Check, MemberResult, Quantity, Results
from ifccheck.report.choices import Choices
from ifccheck.report.html.page import write_html
from tests.report.browser import chromium

MEMBERS = 10_000
LOADED = (Quantity.FORCE, Quantity.MOMENT, Quantity.STRESS, Quantity.PER_LENGTH)
ACTIONS = {
    "sort by name": "document.querySelector('#columns [data-key=name]').click()",
    "scroll the table": "byId('table').scrollTop += 3000",
    "orbit": "document.querySelector('canvas').dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft'}))",
    "filter by text": "byId('search').value = 'rafter'; byId('filters').dispatchEvent(new Event('input'))",
}


def scaled(check: Check, factor: float) -> Check:
    """Exact copies would compress far better than real members do."""
    pairs = zip(check.lines, check.values, strict=True)
    return replace(check, values=tuple(value * factor if line.quantity in LOADED else value for line, value in pairs))


def repeated(hall: Results) -> Results:
    dice, members = random.Random(1), []
    for number in range(MEMBERS):
        copy, index = divmod(number, len(hall.members))
        member, results = hall.members[index].member, hall.members[index].results
        offset, factor = (40 * (copy % 10), 40 * (copy // 10), 0), dice.uniform(0.5, 1.5)
        axis = member.axis and replace(member.axis, start=member.axis.start + offset, end=member.axis.end + offset)
        member = replace(member, guid=dice.randbytes(11).hex(), name=f"{member.name} {copy}", axis=axis)
        varied = [replace(each, checks=tuple(scaled(check, factor) for check in each.checks)) for each in results]
        members.append(MemberResult(member, tuple(varied)))
    return replace(hall, members=tuple(members))


def time_in_browser(path: Path) -> None:
    with chromium() as browser:
        page = browser.new_page(offline=True, viewport={"width": 1440, "height": 900})
        page.goto(path.as_uri())
        page.wait_for_selector("#rows > div")
        print(f"open: {page.evaluate('performance.now()'):.0f} ms")
        for name, action in ACTIONS.items():
            page.wait_for_timeout(3000)
            frames = f"for (let i = 0; i < 10; i++) {{ {action}; await new Promise(requestAnimationFrame); }}"
            timed = f"async () => {{ const began = performance.now(); {frames}; return performance.now() - began; }}"
            print(f"{name}: {page.evaluate(timed) / 10:.0f} ms a frame")


def main() -> None:
    results = repeated(ifccheck.check(Path("sample_models/steel_hall.ifc"), codes=["ec3"]))
    checks = sum(len(result.checks) for member in results.members for result in member.results)
    with tempfile.TemporaryDirectory() as folder:
        path, began = Path(folder) / "report.html", time.process_time()
        write_html(results, path, Choices())
        print(f"{checks} checks: {time.process_time() - began:.1f} s of CPU, {path.stat().st_size / 1e6:.1f} MB")
        time_in_browser(path)


if __name__ == "__main__":
    main()
