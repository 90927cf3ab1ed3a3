"""Prints what examples/words.lam prints. The argument says how the text is cut into words."""

import re
import sys
from collections import Counter

text = sys.stdin.buffer.read().decode().lower()
counts = Counter(text.split() if sys.argv[1] == "words" else re.findall(r"[^\W\d_]+", text))
table = sorted(counts.items(), key=lambda entry: (-entry[1], entry[0]))
sys.stdout.buffer.write("".join(f"{n:7} {word}\n" for word, n in table).encode())
