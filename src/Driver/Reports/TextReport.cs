using PlcC.Driver.Phrasing;
using PlcC.Driver.Verification;
using PlcC.Ir.Syntax;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Reports;

/// <summary>
/// The report for people. The same run always gives the same text, but for the engine and solver that came first.
/// </summary>
internal sealed class TextReport(TextWriter output, Palette palette)
{
    private const int MostInputs = 60;
    private const int MostOutputs = 30;
    private const int VerdictWidth = 11;

    /// <summary>A table starts with the scan and the time.</summary>
    private const int FirstSignal = 2;

    private const string Indent = "    ";

    // The margin draws an arrow from the end of a loop back to its start.
    private const string LoopStart = " +> ";
    private const string InLoop = " |  ";
    private const string LoopEnd = " +- ";

    public void Write(Report report)
    {
        foreach (var (label, text) in Wording.Basis(report, MostInputs))
        {
            output.WriteLine($"{palette.Faint(label.PadRight(8))}{Phrases.Inert(text)}");
        }

        output.WriteLine();
        // What holds is only counted where the user did not ask for each by name, unless it is a few outputs.
        var isLong = report.Results.Count > MostOutputs;
        bool IsCounted(CheckResult result) =>
            result.Verdict == Verdict.Safe
            && (result.Check.Kind.IsRunTimeCheck() || (isLong && result.Check.Kind == CheckKind.Equivalence));

        var held = report.Results.Where(IsCounted).ToList();
        var listed = report.Results.Where(result => !IsCounted(result)).ToList();
        var width = Math.Min(24, listed.Select(result => result.Check.Id.Length).DefaultIfEmpty().Max());
        var doubtful = listed.FindAll(result => result.RestsOnUnknowns);
        listed.RemoveAll(result => result.RestsOnUnknowns);
        foreach (var result in listed)
        {
            Write(result, width);
        }

        foreach (var kind in held.GroupBy(result => result.Check.Kind))
        {
            var safe = palette.Good("SAFE".PadRight(VerdictWidth));
            var tally =
                kind.Key == CheckKind.Equivalence
                    ? $"{Phrases.Count(kind.Count(), "output")} as in the old version"
                    : $"{kind.Key.Spelling()} at {Phrases.Count(kind.Count(), "place")}";
            output.WriteLine($"{safe} {tally}");
        }

        var endsWithBlankLine = held.Count == 0 && (listed.Count == 0 || HasDetail(listed[^1]));
        if (!endsWithBlankLine)
        {
            output.WriteLine();
        }

        if (doubtful.Count > 0)
        {
            output.WriteLine(palette.Bold(Wording.RestingOnUnknowns));
            output.WriteLine();
            doubtful.ForEach(result => Write(result, width));
        }

        output.WriteLine(palette.Bold(report.Summary));
    }

    public string Headline(CheckResult result, int idWidth = 0)
    {
        var verdict = result.Vacuous is null ? result.VerdictText : $"{result.VerdictText} (!)";
        var id = palette.Bold(Phrases.Inert(result.Check.Id).PadRight(idWidth));
        var line =
            $"{palette.Of(result, verdict.PadRight(VerdictWidth))} {id}  {Phrases.Inert(result.Check.Statement)}";
        var method = Wording.Method(result);
        return method == "" ? line : line + palette.Faint($"  [{method}]");
    }

    private static bool HasDetail(CheckResult result) => result.Verdict != Verdict.Safe || result.Vacuous is not null;

    private void Line(string? text)
    {
        if (text is not null)
        {
            output.WriteLine(Indent + Phrases.Inert(text));
        }
    }

    public void Write(CheckResult result, int idWidth = 0)
    {
        output.WriteLine(Headline(result, idWidth));
        Line(result.Property?.Syntax.Description);
        Line(result.Property?.Syntax.Justification);
        if (!HasDetail(result))
        {
            return;
        }

        Line(
            result.Property is null
                ? $"At {result.Check.Span.Place}. {Wording.Finding(result)}"
                : Wording.Finding(result)
        );
        foreach (var consequence in Wording.Consequences(result))
        {
            Line(consequence);
        }

        if (result.Counterexample is { } run)
        {
            Line(Wording.Cause(result));
            Line(Wording.Caveat(run));
            WriteTable(run);
            foreach (var write in run.Writes)
            {
                Line(Wording.Write(write));
            }
        }

        output.WriteLine();
    }

    /// <param name="isAtStart">A power cut comes before its scan, and a switch, which has a place, at the end.</param>
    private void WriteEvents(ShownRow row, string margin, bool isAtStart)
    {
        foreach (var happened in row.Events.Where(each => (each.Place is null) == isAtStart))
        {
            output.WriteLine(margin + palette.Doubtful($"  -- {Phrases.Inert(Wording.Event(happened))}"));
        }
    }

    private void WriteTable(Counterexample run)
    {
        List<string[]> table =
        [
            ["scan", "time", .. run.Columns.Select(column => Phrases.Inert(column.Name))],
            .. run.Rows.Select(
                string[] (row) => [row.Scan.ToString(), ValueText.PlainDuration(row.Time), .. run.TextsOf(row)]
            ),
        ];
        var widths = table[0].Select((_, column) => table.Max(row => row[column].Length)).ToArray();
        var firstResult = FirstSignal + run.Columns.Count(column => column.IsInput);

        string Padded(string text, int column)
        {
            if (column < FirstSignal)
            {
                return text.PadLeft(widths[column]);
            }

            return column == widths.Length - 1 ? text : text.PadRight(widths[column]);
        }

        string Cell(int row, int column)
        {
            var hasChanged = row > 1 && column >= FirstSignal && table[row][column] != table[row - 1][column];
            var padded = Padded(table[row][column], column);
            var painted = row switch
            {
                0 => palette.Faint(padded),
                _ when hasChanged => palette.Bold(padded),
                _ => padded,
            };
            return column == FirstSignal || column == firstResult ? $"{palette.Faint("|")} {painted}" : painted;
        }

        string Format(int row) => string.Join("  ", widths.Select((_, column) => Cell(row, column)));

        output.WriteLine();
        output.WriteLine(Indent + Format(0));
        foreach (var (index, row) in run.Rows.Index())
        {
            var between = run.LoopFrom < row.Scan ? InLoop : Indent;
            if (row.Before != Gap.None)
            {
                output.WriteLine(
                    between + palette.Faint($"{"...".PadLeft(widths[0])}  {Wording.Between(run.Rows[index - 1], row)}")
                );
            }

            WriteEvents(row, between, isAtStart: true);
            output.WriteLine((row.Scan == run.LoopFrom ? LoopStart : between) + Format(index + 1));
            WriteEvents(row, run.LoopFrom <= row.Scan ? InLoop : Indent, isAtStart: false);
        }

        if (run.LoopFrom is { } from)
        {
            output.WriteLine($"{LoopEnd}and again from scan {from}");
        }

        if (run.Writes.Count > 0)
        {
            output.WriteLine();
        }
    }
}
