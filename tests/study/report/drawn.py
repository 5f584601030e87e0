"""What a panel shows, read as a reader would: by the legend."""


def named(axes):
    (legend,) = axes.figure.legends
    entries = zip(legend.get_lines(), legend.get_texts(), strict=True)
    names = {(line.get_color(), line.get_marker()): text.get_text() for line, text in entries}
    for line in axes.lines:
        if line.get_linestyle() != "None":  # not an error bar
            yield names[line.get_color(), line.get_marker()], line.get_xydata().round(6)


def curves(axes):
    return {name: dict(points.tolist()) for name, points in named(axes)}


def steps(axes):
    """The height of each curve of a profile at both edges, and wherever it rises between them."""
    left, right = axes.get_xlim()
    return {
        name: {
            x: points[points[:, 0] <= x, 1].max()
            for x in (left, *points[:, 0], right)
            if left <= x <= right
        }
        for name, points in named(axes)
    }
