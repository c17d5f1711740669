import unittest

from lib.count_tests import count_program

CMOCKA = """[ RUN      ] one
[       OK ] one
[  SKIPPED ] two
[  FAILED  ] three
[==========] tests: 3 test(s) run.
[  PASSED  ] 1 test(s).
[  SKIPPED ] tests: 1 test(s), listed below:
[  SKIPPED ] two

[  FAILED  ] tests: 1 test(s), listed below:
[  FAILED  ] three
"""


class CountTest(unittest.TestCase):
    def test_cases_are_counted_once(self):
        for result, output, expected in [
            ("FAIL", CMOCKA, [1, 1, 1]),
            ("OK", "a (T.a) ... ok\nb (T.b) ... skipped 'why'\n", [1, 0, 1]),
            ("OK", "ok 1 a\nok 2 b # SKIP why\n", [1, 0, 1]),
            ("TIMEOUT", "[       OK ] one\n", [1, 1, 0]),
            ("OK", "", [1, 0, 0]),
            ("SKIP", "", [0, 0, 1]),
        ]:
            counts = count_program(result, output)
            self.assertEqual([counts[k] for k in ("passed", "failed", "skipped")], expected, output)
