"""The numbers that networks are trained in."""
from pathlib import Path

import torch

CPU_INFO = Path("/proc/cpuinfo")
# A processor without bfloat16 emulates it, many times slower.
QUICKEST = torch.bfloat16 if CPU_INFO.exists() and "bf16" in CPU_INFO.read_text() else torch.float32
