using PlcC.Ir;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Init;

/// <summary>Guesses deadlines and delays from the presets of a program's timers.</summary>
internal sealed class TimingProposals
{
    /// <summary>The scans that may go by before a timer starts, and after it has run out.</summary>
    private const int Slack = 3;

    private readonly Panel panel;
    private readonly CycleTime cycle;
    private readonly Func<List<Timed>> limits;
    private readonly Func<List<Timed>> delays;
    private readonly Func<List<Timed>> responses;

    /// <param name="presets">In nanoseconds, the shortest first.</param>
    public TimingProposals(Panel panel, Sieve sieve, CycleTime cycle, List<long> presets)
    {
        this.panel = panel;
        this.cycle = cycle;
        var timed = panel.Outputs.FindAll(output => panel.IsTimed(output.Holds));
        var pairs = timed
            .SelectMany(output =>
                panel.Inputs.Where(input => panel.DependsOn(output.Holds, input.Holds)).Select(input => (input, output))
            )
            .OrderByDescending(pair => pair.input.IsOn)
            .ToList();
        var deadlines = presets.ConvertAll(preset => preset + (Slack * cycle.Longest));

        limits = sieve.Add(timed.Select(output => deadlines.Select(time => Limit(output, time))));
        delays = sieve.Add(
            pairs.Select(pair => presets.OrderDescending().Select(time => Delay(pair.input, pair.output, time)))
        );

        // A response that takes no timer comes first, and is not proposed here.
        var effects = pairs.Concat(pairs.Select(pair => (pair.input, output: panel.Opposite(pair.output))));
        responses = sieve.Add(
            effects.Select(pair =>
                deadlines.Prepend(Slack * cycle.Shortest).Select(time => Response(pair.input, pair.output, time))
            )
        );
    }

    /// <summary>
    /// An output that goes off by itself does so whatever the inputs, and one delay is enough for each.
    /// </summary>
    public IEnumerable<Proposal> Proved()
    {
        var ends = limits();
        bool IsNews(Timed response) =>
            response.Time > Slack * cycle.Shortest
            && (
                response.Output.IsOn
                || !ends.Exists(end => end.Output.Name == response.Output.Name && end.Time <= response.Time)
            );

        var all = ends.Concat(responses().Where(IsNews)).Concat(delays().DistinctBy(delay => delay.Output));
        return all.Select(timed => timed.Proposal);
    }

    private Guess<Timed> Limit(Contact output, long time)
    {
        var proposal = new Proposal(
            Topic.Deadlines,
            $"{output.Name} ends",
            $"{output.Name} is never on for {ValueText.PlainDuration(time)} at a stretch.",
            ("kind", "absence"),
            ("expression", Proposal.Quoted($"HELD({output.Name}, {ValueText.Duration(time)})"))
        );
        return new(
            new Timed(output, time, proposal),
            panel.HasLasted(output, time / cycle.Shortest),
            panel.HasLasted(output, Slack)
        );
    }

    private Guess<Timed> Delay(Contact input, Contact output, long time)
    {
        var wait = ValueText.PlainDuration(time);
        var proposal = Proposal.Invariant(
            Topic.Deadlines,
            $"{output.Name} waits",
            $"{output.Name} comes on only once {input.Name} has been {(input.IsOn ? "on" : "off")} for {wait}.",
            $"RISING({output.Name}) -> HELD({input.Text}, {ValueText.Duration(time)})"
        );
        var rises = panel.Rises(output);
        return new(
            new Timed(output, time, proposal),
            panel.Terms.And(rises, panel.Terms.Not(panel.HasLasted(input, time / cycle.Longest))),
            rises
        );
    }

    private Guess<Timed> Response(Contact input, Contact output, long time)
    {
        var limit = ValueText.PlainDuration(time);
        var proposal = new Proposal(
            Topic.Deadlines,
            $"{output.Text} in time",
            $"If {input.Name} stays {(input.IsOn ? "on" : "off")}, {output.Phrase} within {limit}.",
            ("kind", "response"),
            ("trigger", Proposal.Quoted(input.Text)),
            ("response", Proposal.Quoted(output.Text)),
            ("within", ValueText.Duration(time))
        );
        var isOverdue = panel.HasLasted(input, time / cycle.Shortest);
        return new(
            new Timed(output, time, proposal),
            panel.Terms.And(isOverdue, panel.Terms.Not(output.Holds)),
            isOverdue
        );
    }

    private sealed record Timed(Contact Output, long Time, Proposal Proposal);
}
