using PlcC.Driver.Hosting;
using PlcC.Driver.Properties;
using PlcC.Driver.Questions;
using PlcC.Driver.Solvers;
using PlcC.Driver.Verification;
using PlcC.Ir.Diagnostics;
using PlcC.Ir.Passes;
using PlcC.Ir.Sources;
using PlcC.Ir.Syntax;

namespace PlcC.Driver.Init;

/// <summary>Finds properties that a program has, and verifies each in the very words in which it is proposed.</summary>
/// <param name="bind">Binds the program with a property file. It gives null if that has errors.</param>
internal sealed class Proposer(
    Pipeline pipeline,
    Func<RequirementsSyntax, Pipeline?> bind,
    SolverPool solvers,
    Deadline deadline
)
{
    /// <summary>More would not be read.</summary>
    private const int MostOfATopic = 10;

    /// <summary>
    /// How long each step may take: 3 s by default, since a property that takes longer is a poor one to start with.
    /// </summary>
    private TimeSpan Share => deadline.Timeout / Math.Clamp(deadline.Timeout.TotalSeconds / 3, 5, 20);

    /// <summary>In the order of their topics. There are none if the time runs out first.</summary>
    public List<Proposal> Run()
    {
        List<Proposal> guessed = [];
        Pipeline? withProposals = null;
        using var time = new SearchTime(deadline);
        deadline.TryFinish(Grace.Search, _ =>
        {
            try
            {
                var byTopic = Guess(time.Token).GroupBy(proposal => proposal.Topic).OrderBy(topic => topic.Key);
                guessed = [.. byTopic.SelectMany(topic => topic.Take(MostOfATopic))];
                withProposals = guessed.Count == 0 ? null : Bind(guessed);
            }
            catch (OperationCanceledException)
            {
                // The file is of use without proposals too.
            }
        });

        var proved = withProposals is null ? [] : Verified(guessed, withProposals);
        var claims = proved.FindAll(proposal => proposal.Topic != Topic.Possibilities);
        return claims.Count > 0 ? claims : proved;
    }

    private static Proposal Recovery(List<Contact> outputs)
    {
        var names = outputs.ConvertAll(output => output.Name);
        var isIdle = Proposal.AllOff(names);
        var description =
            $"Whatever has happened, some inputs switch {(names.Count == 1 ? names[0] : "these outputs")} off again.";
        return new Proposal(
            Topic.Recovery,
            "idle",
            description,
            ("kind", "recoverable"),
            ("expression", Proposal.Quoted(isIdle))
        );
    }

    private static Proposal Possibility(Contact output) =>
        new(
            Topic.Possibilities,
            $"{output.Name} can be on",
            $"{output.Name} can come on.",
            ("kind", "cover"),
            ("expression", Proposal.Quoted(output.Name))
        );

    private List<Proposal> Guess(CancellationToken cancellation)
    {
        var panel = new Panel(pipeline, cancellation);
        var sieve = new Sieve();
        var switching = new SwitchingProposals(panel, sieve);
        var timing = new TimingProposals(panel, sieve, pipeline.Program.CycleTime, Presets.Of(pipeline));
        var numbers = new NumberProposals(panel, sieve);
        var terms = panel.Terms;
        var moving = sieve.Add(
            panel.Outputs.Select(output => new Guess<Contact>(
                output,
                terms.False,
                output.Holds,
                terms.Not(output.Holds)
            ))
        );
        var inquest = new Inquest(panel.System, solvers, Share, cancellation);
        sieve.Run(inquest);

        // Idle is how the program starts while no input is on.
        var idle = moving().FindAll(panel.StartsOff);
        Proposal[] recovery = idle.Count == 0 ? [] : [Recovery(idle)];
        return
        [
            .. switching.Proved(),
            .. timing.Proved(),
            .. numbers.Proved(),
            .. recovery,
            .. moving().Take(3).Select(Possibility),
        ];
    }

    private Pipeline? Bind(List<Proposal> proposals)
    {
        var text = StarterFile.Text(pipeline, cycle: null, proposals);
        return bind(PropertyFile.Read(new SourceFile("proposals.yaml", text), new DiagnosticBag()));
    }

    private List<Proposal> Verified(List<Proposal> proposals, Pipeline withProposals)
    {
        using var own = new Deadline(deadline.Left < 2 * Share ? deadline.Left : 2 * Share, deadline.Interrupted);
        var report = new Verifier(withProposals, solvers, new VerifierSettings { SkipsRunTimeChecks = true }, own).Run(
            new DiagnosticBag()
        );
        var good = report
            .Results.Where(result =>
                result is { Verdict: Verdict.Safe or Verdict.Covered, Vacuous: null, RestsOnUnknowns: false }
            )
            .Select(result => result.Check.Id)
            .ToHashSet();
        return [.. Proposal.Listed(proposals).Where(item => good.Contains(item.Id)).Select(item => item.Proposal)];
    }
}
