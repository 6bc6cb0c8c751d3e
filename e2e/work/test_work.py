"""Four times the input takes about four times the work, even where an opener is never closed."""

import os
import re
import subprocess
import unittest

OPENERS = ["{{", "<%", "<?>", "<!--[if mso]><%<![endif]-->", "&a", "@a(", "{#", "{$a", "<#if ", "{% if a %}", "{% endif %}"]
# A search that starts again at each opener would come to 16.
MOST_GROWTH = 5.5


def instructions(html):
    words = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null", os.environ["FERRUM"], "inline", "-"]
    said = subprocess.run(words, input=html, capture_output=True, text=True, check=True).stderr
    return int(re.search(r"I +refs: +([\d,]+)", said)[1].replace(",", ""))


class Work(unittest.TestCase):
    def test_openers(self):
        start = instructions("a")
        for opener in OPENERS:
            with self.subTest(opener):
                few, many = (instructions(opener * count) - start for count in [1500, 6000])
                self.assertLess(many / few, MOST_GROWTH)


if __name__ == "__main__":
    unittest.main(verbosity=2)
