using PlcC.Driver.Phrasing;
using PlcC.Driver.Verification;
using PlcC.Engines.Goals;
using PlcC.Ir.Diagnostics;
using PlcC.Ir.Syntax;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Reports;

/// <summary>The sentences that every format shares.</summary>
internal static class Wording
{
    public const string RestingOnUnknowns = "These runs rest on what plcc cannot know, and may be false alarms:";

    /// <summary>How a verdict was reached. Empty for UNKNOWN.</summary>
    public static string Method(CheckResult result)
    {
        var confirmation = result.ConfirmedBy is null ? null : $"confirmed by {result.ConfirmedBy}";
        string?[] parts = [result.Engine, result.Solver, confirmation];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>What became of a check, beyond its verdict.</summary>
    public static string Finding(CheckResult result) =>
        result switch
        {
            { Explanation: { } explanation } => explanation,
            { Counterexample: { } run, Verdict: Verdict.Covered } => $"Reached {When(run)}.",
            { Counterexample: { LoopFrom: { } from } run } =>
                $"Violated by a run that never ends: {Repeats(from, run.Scan)} for ever.",
            { Counterexample: { } run, Check.Kind: CheckKind.Recoverable } =>
                $"No inputs lead there from the end of scan {Moment(run)}.",
            { Counterexample: { } run, Check.Kind: CheckKind.Equivalence } => $"The versions part {When(run)}.",
            { Counterexample: { } run } => $"Violated {When(run)}.",
            { Outcome: Undecided open } => WhyOpen(open),
            { Vacuous: { } reason } => $"Vacuous. {reason}",
            { Verdict: Verdict.Unreachable } => "No run reaches it.",
            _ when result.Check.Kind.IsTemporal() => "It holds, however long the program runs.",
            _ => "It holds on every scan of every run.",
        };

    public static string? Caveat(Counterexample run)
    {
        const string Warning = "This run depends on values that plcc cannot know, so the PLC may not show it";
        return run.RestsOn.Count == 0 ? null : $"{Warning}: {Phrases.Abridged(run.RestsOn, 5)}.";
    }

    /// <summary>What keeps a run in its loop or its trap. Null if there is nothing to say.</summary>
    public static string? Cause(CheckResult result) =>
        result.Counterexample switch
        {
            { Holders: [] } when result.Check.Kind == CheckKind.Recoverable =>
                "Nor do any from another state that the program can be in.",
            { Holders: [_, ..] holders } when result.Check.Kind is CheckKind.Recoverable or CheckKind.Trap =>
                $"What holds it back: {Values(holders)}.",
            { Holders: [_, ..] holders } => $"It fails wherever {Values(holders)}.",
            { MissingFairness: [var only] } => $"It waits for {only}. If that is sure to come, say so: fair: [{only}]",
            { MissingFairness: [var first, ..] all } => $"It waits for one of {Phrases.Abridged(all, 5)}. "
                + $"If one is sure to come, say so, as in fair: [{first}]",
            _ => null,
        };

    /// <summary>A sentence for each of the first few.</summary>
    public static IEnumerable<string> Consequences(CheckResult result)
    {
        const int MostShown = 6;

        var all = result.Consequences.Select(Consequence).Distinct().ToList();
        return all.Count <= MostShown + 1
            ? all
            : [.. all.Take(MostShown), $"And {all.Count - MostShown} more, which --format json lists."];
    }

    public static string Consequence(Check check) => $"So {check.Statement}, at {check.Span.Place}.";

    public static string Event(ScanEvent happened) =>
        happened.Place is { } place ? $"{happened.Text}, at {place.Place}" : happened.Text;

    public static string Write(LastWrite write) =>
        write.Statement is { } statement
            ? $"{write.Name} = {write.Value}, written on scan {write.Scan:N0} by {statement.Place}"
            : $"{write.Name} = {write.Value}, its initial value";

    /// <summary>What stands for the scans between two rows.</summary>
    public static string Between(ShownRow before, ShownRow row)
    {
        var scans = Phrases.Count(row.Scan - before.Scan - 1, "scan");
        return row.Before switch
        {
            Gap.Unchanged => $"{scans} with no change",
            Gap.Pattern => $"{scans} in the same pattern",
            _ => $"{scans} left out",
        };
    }

    /// <summary>What the verdicts rest on, as labelled lines.</summary>
    public static IEnumerable<(string Label, string Text)> Basis(Report report, int mostInputs = int.MaxValue)
    {
        var program = report.Program;
        var cycle = ValueText.Duration(program.CycleTime);
        yield return ("entry", $"{program.EntryName}, as {program.Dialect} runs it, {cycle} a scan");
        yield return ("inputs", Phrases.Abridged(report.InputNames, mostInputs));
        foreach (var assumption in report.Assumptions)
        {
            yield return ("assumed", assumption);
        }

        foreach (var condition in report.Fairness)
        {
            yield return ("fair", condition);
        }

        if (program.Interruptions.Restarted is not null)
        {
            yield return ("power", "may fail between any two scans");
        }

        if (report.Results.Any(result => result.Check.Kind.IsTemporal() && result.Verdict == Verdict.Safe))
        {
            yield return (
                "limits",
                "a claim about endless runs has no certificate, and is vacuous only by its trigger"
            );
        }

        if (report.Scheduling is { } scheduling)
        {
            yield return ("tasks", scheduling);
        }

        if (program.Pairing is { SharesChoices: true } && report.Approximations.Any())
        {
            yield return ("alike", "what is unknown comes out the same in both versions, which give it the same");
        }

        if (program.IsSliced)
        {
            yield return ("sliced", "only the code and the inputs that some check depends on are shown");
        }

        if (report.SkipsRunTimeChecks)
        {
            yield return ("omitted", "the run-time checks");
        }

        if (report.Approximations.Any())
        {
            yield return ("unknown", Phrases.Abridged(report.Approximations.Select(CodeAndPlace).Distinct(), 4));
        }
    }

    private static string CodeAndPlace(Diagnostic warning) =>
        warning.Span is { } span ? $"{warning.Code} at {span.Place}" : $"{warning.Code}";

    private static string When(Counterexample run) => $"on scan {Moment(run)}";

    private static string Moment(Counterexample run) =>
        run.Elapsed == 0 ? $"{run.Scan:N0}" : $"{run.Scan:N0}, {ValueText.PlainDuration(run.Elapsed)} after the start";

    private static string Values(IEnumerable<(string Name, string Value)> variables) =>
        Phrases.Abridged(variables.Select(variable => $"{variable.Name} = {variable.Value}"), 8);

    private static string Repeats(long first, long last) =>
        first == last ? $"scan {last:N0} repeats" : $"scans {first:N0} to {last:N0} repeat";

    private static string WhyOpen(Undecided open)
    {
        var known =
            open.Depth > 0
                ? $"No run of up to {Phrases.Count(open.Depth, "scan")} reaches it, but there is no proof"
                : "There is no proof";
        return $"{known}: {open.Reason.TrimEnd('.')}. {open.Advice}".TrimEnd();
    }
}
