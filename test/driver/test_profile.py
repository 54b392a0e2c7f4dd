"""--profile, and what a browser makes of its flame graph."""
import html
import json
import re
from typing import Any

from driver.workspace import HELLO, LEVELS, WorkspaceTest
from harness import process

PROGRAM = """
structure Work :> sig val run : unit -> unit end =
struct
  fun <&> milliseconds = OS.Process.sleep (Time.fromMilliseconds milliseconds)
  fun </> () = ()
  fun twice () = (<&> 10; <&> 10)
  fun run () = (twice (); </> (); <&> 10; raise Div)
end
val () = (OS.FileSys.chDir ".."; Work.run ())
"""
LOOPS = """
fun step n = n mod 7
fun loop n total = if n = 0 then total else loop (n - 1) (total + step n)
fun even 0 = true | even n = odd (n - 1)
and odd 0 = false | odd n = even (n - 1)
val () = print (Int.toString (loop 7000000 0) ^ Bool.toString (even 7000000))
"""
# Notes the width of each bar, before and after a click on one.
PROBE = """<script>
const bars = [...document.querySelectorAll('.call > b')];
const widths = () => bars.map(bar => [bar.textContent, bar.getBoundingClientRect().width]);
const before = widths();
bars.find(bar => bar.textContent == 'Work.twice').click();
document.title = JSON.stringify([before, widths()]);
</script>"""


class ProfileTest(WorkspaceTest):
    def profile(self, name: str) -> str:
        self.polyaml("run", self.write("main.sml", PROGRAM), "--profile", name, status=1)
        return (self.folder / name).read_text()

    @staticmethod
    def calls(trace: Any) -> dict[str, int]:
        return {each["name"]: each["calls"] for each in trace["otherData"]["functions"]}

    def test_the_chrome_trace_has_nested_events(self) -> None:
        trace = json.loads(self.profile('a "trace" é.json'))
        self.assertEqual(self.calls(trace),
                         {"Work.run": 1, "Work.twice": 1, "Work.<&>": 3, "Work.</>": 1})
        run, *inner = trace["traceEvents"]
        self.assertEqual([each["name"] for each in inner],
                         ["Work.twice", "Work.<&>", "Work.<&>", "Work.</>", "Work.<&>"])
        self.assertGreaterEqual(run["dur"], 30_000)
        for each in inner:
            self.assertEqual(each["ph"], "X")
            self.assertLessEqual(run["ts"], each["ts"])
            self.assertLessEqual(each["ts"] + each["dur"], run["ts"] + run["dur"] + 0.001)

    def test_a_browser_draws_the_flame_graph(self) -> None:
        page = self.profile("flames.html")
        self.assertNotRegex(page, r"src=|href=|url\(|<&>|</>")
        self.write("probe.html", page + PROBE)
        outcome = self.ended_with(0, process.run(
            ["chromium", "--headless", "--no-sandbox", "--disable-background-networking",
             "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder}/browser",
             "--dump-dom", (self.folder / "probe.html").as_uri()], self.folder))
        title = re.findall(r"<title>(.*)</title>", outcome.stdout)[0]
        before, after = (dict(bars) for bars in json.loads(html.unescape(title)))
        self.assertIn("Work.<&>", before)
        self.assertLess(0, before["Work.twice"])
        self.assertLess(before["Work.twice"], before["Work.run"])
        self.assertEqual(after["Work.twice"], before["(top level)"])

    def test_long_tail_recursive_loops_take_bounded_memory(self) -> None:
        for level in LEVELS:
            with self.subTest(level):
                self.polyaml("build", level, self.write("main.sml", LOOPS), "-o", "main",
                             "--profile", "trace.json")
                outcome = self.execute("main", POLYAML_STACK="16M", POLYAML_HEAP="64M")
                self.assertEqual(outcome.stdout, "21000000true")
                trace = json.loads((self.folder / "trace.json").read_text())
                self.assertEqual(self.calls(trace), {"step": 7_000_000, "loop": 7_000_001,
                                                     "even": 3_500_001, "odd": 3_500_000})
                self.assertLessEqual(len(trace["traceEvents"]), 100_000)

    def test_a_profile_that_cannot_be_written_fails_the_run(self) -> None:
        outcome = self.polyaml("run", self.write("main.sml", HELLO), "--profile", "absent/p.json",
                               status=1)
        self.assertEqual(outcome.stdout, "hello\n")
        self.assertIn("cannot write the profile", outcome.stderr)

    def test_another_extension_is_bad_usage(self) -> None:
        outcome = self.polyaml("run", self.write("main.sml", HELLO), "--profile=p.txt", status=2)
        self.assertIn("must end in .html or .json", outcome.stderr)

    def test_the_flags_give_an_aspect_no_privilege(self) -> None:
        self.write("spy.paml", "advice before stable any (_, stack, _) =\n"
                               "  app (println o #name) (Stack.frames stack)\n")
        self.write("main.sml", "fun plain () = ()\n"
                   "structure S :> sig val f : unit -> unit end = struct fun f () = plain () end\n"
                   "val () = S.f ()\n")
        outcome = self.polyaml("run", "main.sml", "--aspect=spy.paml", "--profile=p.json")
        self.assertEqual(outcome.stdout, "plain\n")
