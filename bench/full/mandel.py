# The Mandelbrot set, as text.
SHADES = " .:-=+*%@"


def escape(cr: float, ci: float) -> int:
    x = y = 0.0
    for i in range(100):
        if x * x + y * y > 4.0:
            return i
        x, y = x * x - y * y + cr, 2.0 * x * y + ci
    return 100


def shade(i: int) -> str:
    return "#" if i == 100 else SHADES[min(8, i // 3)]


for row in range(160):
    print("".join(shade(escape(col * 0.0101 - 2.05, row * 0.0151 - 1.2)) for col in range(280)))
