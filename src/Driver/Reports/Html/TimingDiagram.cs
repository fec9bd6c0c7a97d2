using PlcC.Driver.Verification;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Reports.Html;

/// <summary>
/// A counterexample as SVG: a lane for each signal, a column for each scan that is shown, and a fold for each wait.
/// </summary>
internal sealed class TimingDiagram
{
    private const double CharacterWidth = 7.3;
    private const double Lane = 28;
    private const double Head = 38;
    private const double FoldWidth = 84;
    private const double FirstLine = 15;
    private const double SecondLine = 29;
    private const double LoopHeight = 30;

    /// <summary>
    /// What an upright A4 or Letter page has room for, and what is still legible when shrunk to that.
    /// </summary>
    private const double PageWidth = 680;
    private const double StripWidth = 860;

    private readonly Counterexample run;

    /// <summary>The rows that this picture shows.</summary>
    private readonly List<ShownRow> rows = [];
    private readonly List<List<string>> texts = [];
    private readonly Markup svg = new();
    private readonly double height;

    /// <summary>For each row, where the fold before it starts, and where its own column does.</summary>
    private readonly List<(double Fold, double Left)> starts = [];

    /// <summary>The right edge of what has been drawn.</summary>
    private double x;

    /// <summary>Draws the columns of as many rows as fit, from one on.</summary>
    private TimingDiagram(Counterexample run, int first, double room)
    {
        this.run = run;
        height = Head + (Lane * run.Columns.Count) + 6;
        foreach (var (index, row) in run.Rows.Index().Skip(first))
        {
            var values = run.TextsOf(row).ToList();
            var fold = x;
            var needed = WidthOf(row, values) + (row.Before == Gap.None ? 0 : FoldWidth);
            if (rows.Count > 0 && NamesWidth + x + needed > room)
            {
                break;
            }

            if (row.Before != Gap.None)
            {
                AddFold(run.Rows[index - 1], row);
            }

            rows.Add(row);
            texts.Add(values);
            starts.Add((fold, x));
            AddScan(row, values);
        }
    }

    private double NamesWidth =>
        14 + (CharacterWidth * run.Columns.Select(column => column.Name.Length).DefaultIfEmpty(4).Max());

    /// <summary>On a screen it scrolls under its names. On paper a wide one is cut into strips.</summary>
    public static Markup Render(Counterexample run)
    {
        var whole = new TimingDiagram(run, first: 0, double.PositiveInfinity);
        var (lanes, width, height) = whole.Finish();
        var isWide = whole.NamesWidth + width > PageWidth;
        var names = Markup.Of(
            $"""<svg class="timing names" {Svg.Size(whole.NamesWidth, height)}>{whole.Names()}</svg>"""
        );
        var picture = Markup.Of(
            $"""<svg class="timing" role="img" aria-label="Timing diagram" {Svg.Size(width, height)}>{lanes}</svg>"""
        );
        var style = Svg.Class(isWide ? "scroll lanes wide" : "scroll lanes");
        return Markup.Of($"<div{style}><div>{names}{picture}</div></div>{(isWide ? Strips(run) : null)}");
    }

    private static Markup Strips(Counterexample run)
    {
        var strips = new Markup();
        for (var first = 0; first < run.Rows.Count; )
        {
            var strip = new TimingDiagram(run, first, StripWidth);
            var (lanes, width, height) = strip.Finish();
            var size = Svg.Size(Math.Max(StripWidth, strip.NamesWidth + width), height);
            var moved = Markup.Of($"""<g transform="translate({strip.NamesWidth})">{lanes}</g>""");
            strips.Add($"""<svg class="timing" {size}>{strip.Names()}{moved}</svg>""");
            first += strip.rows.Count;
        }

        return Markup.Of($"""<div class="strips">{strips}</div>""");
    }

    private static Markup StyleOf(ShownColumn column) => Svg.Class(column.IsInput ? "input" : "result");

    private Markup Names() =>
        Markup.Join(
            run.Columns.Select(
                (column, lane) =>
                {
                    var name = Svg.Text(NamesWidth - 10, Head + (lane * Lane) + 18, column.Name, "name");
                    return Markup.Of($"<g{StyleOf(column)}>{name}</g>");
                }
            )
        );

    private (Markup Lanes, double Width, double Height) Finish()
    {
        AddEvents();
        for (var lane = 0; lane < run.Columns.Count; lane++)
        {
            AddLane(lane);
        }

        return run.LoopFrom is { } from && from <= rows[^1].Scan
            ? (svg, AddLoop(from), height + LoopHeight)
            : (svg, x + 2, height);
    }

    /// <summary>A line before the scan that follows a power cut, and after one that ends in a switch.</summary>
    private void AddEvents()
    {
        foreach (var (index, row) in rows.Index())
        {
            foreach (var happened in row.Events)
            {
                var right = index + 1 < starts.Count ? starts[index + 1].Fold : x;
                var line = Svg.Path($"M{(happened.Place is null ? starts[index].Left : right)} 0V{height}", "event");
                svg.Add($"<g><title>{Wording.Event(happened)}</title>{line}</g>");
            }
        }
    }

    /// <summary>An arrow under the lanes, from the last scan back to the first of the loop.</summary>
    /// <returns>The width that the picture needs.</returns>
    private double AddLoop(long from)
    {
        const string Label = "repeats for ever";
        var opens = from >= rows[0].Scan;
        var closes = rows[^1].Scan == run.Scan;
        var left = opens ? starts[rows.TakeWhile(row => row.Scan < from).Count()].Left + 6 : 0;
        var right = closes ? x - 6 : x;
        var bottom = height + 12;
        var arrow = Markup.Of($"M{right} {(closes ? height : bottom)}V{bottom}H{left}");
        if (opens)
        {
            arrow.Add($"V{height}M{left - 4} {height + 5}l4 -5l4 5");
        }

        var half = CharacterWidth * Label.Length / 2;
        var middle = Math.Max(half, (left + right) / 2);
        svg.Add($"""<g class="loop">{Svg.Path($"{arrow}")}{Svg.Text(middle, bottom + 13, Label)}</g>""");
        return Math.Max(x + 2, middle + half);
    }

    private void AddFold(ShownRow before, ShownRow row)
    {
        var middle = x + (FoldWidth / 2);
        svg.Add($"<g><title>{Wording.Between(before, row)}</title>");
        svg.Add($"""<rect class="fold" {Svg.Box(x, 0, FoldWidth, height)}/>""");
        svg.Add($"{Svg.Text(middle, FirstLine, row.Scan - before.Scan - 1, "faint")}");
        svg.Add($"{Svg.Text(middle, SecondLine, "scans", "faint")}</g>");
        x += FoldWidth;
    }

    private double WidthOf(ShownRow row, List<string> values)
    {
        var labels = values
            .Where((_, lane) => run.Columns[lane].Type is not BoolType)
            .Append(ValueText.PlainDuration(row.Time))
            .Append($"{row.Scan}");
        return 16 + (CharacterWidth * labels.Max(label => Math.Max(6, label.Length)));
    }

    private void AddScan(ShownRow row, List<string> values)
    {
        var time = ValueText.PlainDuration(row.Time);
        var width = WidthOf(row, values);
        var middle = x + (width / 2);
        svg.Add($"""<rect class="scan" data-label="Scan {row.Scan}, at {time}" {Svg.Box(x, 0, width, height)}/>""");
        svg.Add($"{Svg.Text(middle, FirstLine, row.Scan)}{Svg.Text(middle, SecondLine, time, "faint")}");
        x += width;
    }

    private void AddLane(int lane)
    {
        var column = run.Columns[lane];
        var top = Head + (lane * Lane) + 5;
        var bottom = top + 18;
        svg.Add($"<g{StyleOf(column)}>");

        // A strip may start with a fold.
        if (rows[0].Before != Gap.None)
        {
            var earlier = run.Rows.Last(row => row.Scan < rows[0].Scan);
            var area = new Area(0, starts[0].Left, top, bottom);
            svg.Add($"{(IsBusy(lane, rows[0]) ? Busy(area) : Shape(lane, earlier, area))}");
        }

        // Each stretch of rows with one value is one shape.
        var first = 0;
        for (var row = 1; row < texts.Count; row++)
        {
            var isBusy = IsBusy(lane, rows[row]);
            if (isBusy || texts[row][lane] != texts[first][lane])
            {
                AddValue(
                    lane,
                    first,
                    new Area(starts[first].Left, isBusy ? starts[row].Fold : starts[row].Left, top, bottom)
                );
                first = row;
            }

            if (isBusy)
            {
                var (left, right) = starts[row];
                svg.Add($"{Busy(new Area(left, right, top, bottom))}");
            }
        }

        AddValue(lane, first, new Area(starts[first].Left, x, top, bottom));
        svg.Add($"</g>");
    }

    private void AddValue(int lane, int row, Area area) => svg.Add($"{Shape(lane, rows[row], area)}");

    private Markup Shape(int lane, ShownRow row, Area area)
    {
        var type = run.Columns[lane].Type;
        var value = row.Values[lane];
        return type is BoolType ? Level(value.IsTrue, area) : Bus(ValueText.Format(value, type), area);
    }

    private static Markup Busy(Area area) =>
        Svg.Path($"M{area.Left} {area.Top}H{area.Right}M{area.Left} {area.Bottom}H{area.Right}", "busy");

    /// <summary>Whether the signal may move within the fold before a row.</summary>
    private static bool IsBusy(int lane, ShownRow row) =>
        row.Before == Gap.Omitted || (row.Before == Gap.Pattern && row.Moved[lane]);

    private static Markup Level(bool isHigh, Area area)
    {
        var (left, right, top, bottom) = area;
        return isHigh
            ? Svg.Path($"M{left} {bottom}V{top}H{right}V{bottom}", "high")
            : Svg.Path($"M{left} {bottom}H{right}");
    }

    private static Markup Bus(string text, Area area)
    {
        var (left, right, top, bottom) = area;
        var middle = (top + bottom) / 2;
        var upper = Markup.Of($"M{left} {middle}L{left + 4} {top}H{right - 4}L{right} {middle}");
        var outline = Svg.Path($"{upper}L{right - 4} {bottom}H{left + 4}Z", "bus");
        return Markup.Join([outline, Svg.Text((left + right) / 2, bottom - 5, text)]);
    }

    private sealed record Area(double Left, double Right, double Top, double Bottom);
}
