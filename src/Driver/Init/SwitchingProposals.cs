using PlcC.Driver.Phrasing;

namespace PlcC.Driver.Init;

/// <summary>Guesses which outputs exclude or need one another, and which inputs stop them.</summary>
internal sealed class SwitchingProposals
{
    /// <summary>A chart or a state machine takes a scan or two to answer.</summary>
    private const int Lag = 2;

    private const int MostNamed = 6;

    private readonly Panel panel;
    private readonly Func<List<(Contact, Contact)>> apart;
    private readonly Func<List<(Contact Output, Contact Needed)>> needs;
    private readonly Func<List<(Contact Input, Contact Output, int Lag)>> stops;

    public SwitchingProposals(Panel panel, Sieve sieve)
    {
        this.panel = panel;
        var terms = panel.Terms;
        var pairs = panel.Outputs.SelectMany(a => panel.Outputs.Where(b => a != b).Select(b => (A: a, B: b))).ToList();
        apart = sieve.Add(
            pairs.Select(pair => new Guess<(Contact, Contact)>(
                pair,
                terms.And(pair.A.Holds, pair.B.Holds),
                pair.A.Holds,
                pair.B.Holds
            ))
        );

        // The second must be on by itself at times, and off at times.
        needs = sieve.Add(
            from pair in pairs
            let isOff = terms.Not(pair.B.Holds)
            select new Guess<(Contact, Contact)>(
                pair,
                terms.And(pair.A.Holds, isOff),
                pair.A.Holds,
                isOff,
                terms.And(pair.B.Holds, terms.Not(pair.A.Holds))
            )
        );
        stops = sieve.Add(
            from input in panel.Inputs
            from output in panel.Outputs
            where panel.DependsOn(output.Holds, input.Holds)
            select new[] { StopGuess(input, output, lag: 0), StopGuess(input, output, Lag) }.AsEnumerable()
        );
    }

    public IEnumerable<Proposal> Proved() => [.. Exclusions(), .. Stops(), .. needs().Select(Dependency)];

    private static Proposal Dependency((Contact Output, Contact Needed) pair)
    {
        var (output, needed) = (pair.Output.Name, pair.Needed.Name);
        return Proposal.Invariant(
            Topic.Dependencies,
            $"{output} needs {needed}",
            $"{output} is on only while {needed} is.",
            $"{output} -> {needed}"
        );
    }

    private Guess<(Contact, Contact, int)> StopGuess(Contact input, Contact output, int lag)
    {
        var isHeld = lag == 0 ? input.Holds : panel.HasLasted(input, lag);
        return new((input, output, lag), panel.Terms.And(isHeld, output.Holds), output.Holds, isHeld);
    }

    /// <summary>
    /// Each pair is in some group, and each group is as large as comes by taking the outputs in their order.
    /// </summary>
    private IEnumerable<Proposal> Exclusions()
    {
        var pairs = apart().ToHashSet();
        var covered = new HashSet<(Contact, Contact)>();
        foreach (var (first, second) in apart().Where(pair => !covered.Contains(pair)))
        {
            List<Contact> group = [first, second];
            foreach (
                var other in panel.Outputs.Where(other => group.TrueForAll(member => pairs.Contains((member, other))))
            )
            {
                group.Add(other);
            }

            covered.UnionWith(group.SelectMany(a => group.Select(b => (a, b))));
            var names = panel.Outputs.Where(group.Contains).Select(output => output.Name).ToList();
            var description =
                names.Count == 2
                    ? $"{Phrases.Listed(names, MostNamed)} are never on together."
                    : $"At most one of {Phrases.Listed(names, MostNamed)} is on.";
            var variables = $"[{string.Join(", ", names.Select(name => Proposal.Quoted(name, isInList: true)))}]";
            yield return new Proposal(
                Topic.Exclusions,
                $"{names[0]} or {names[1]}",
                description,
                ("kind", "mutual_exclusion"),
                ("variables", variables)
            );
        }
    }

    private IEnumerable<Proposal> Stops()
    {
        foreach (
            var alike in stops()
                .GroupBy(stop => (stop.Input, stop.Lag), stop => stop.Output.Name)
                .OrderByDescending(alike => alike.Count())
        )
        {
            var (input, lag) = alike.Key;
            var names = alike.ToList();
            var areOff = Proposal.AllOff(names);
            var subject = $"{input.Text} stops";
            var said =
                $"While {input.Phrase}, {Phrases.Listed(names, MostNamed)} {(names.Count == 1 ? "is" : "are")} off";
            yield return lag == 0
                ? Proposal.Invariant(Topic.Stops, subject, $"{said}.", $"{input.Text} -> {areOff}")
                : new Proposal(
                    Topic.Stops,
                    subject,
                    $"{said}, after at most {lag} scans.",
                    ("kind", "response"),
                    ("trigger", Proposal.Quoted(input.Text)),
                    ("response", Proposal.Quoted(areOff)),
                    ("max_scans", $"{lag}")
                );
        }
    }
}
