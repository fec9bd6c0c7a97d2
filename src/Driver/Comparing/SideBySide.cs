using PlcC.Driver.Hosting;
using PlcC.Driver.Questions;
using PlcC.Engines.Goals;
using PlcC.Engines.Solving;
using PlcC.Ir.Diagnostics;
using PlcC.Ir.Passes;
using PlcC.Ir.Passes.Ssa;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Comparing;

/// <summary>
/// Makes one program of two versions: on each scan both get the same inputs, and then each runs its tasks.
/// </summary>
internal sealed class SideBySide
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Wiring wiring;
    private readonly TypedProgram both;

    public SideBySide(Pipeline old, Pipeline now, DiagnosticBag diagnostics)
    {
        wiring = new Wiring(old, now, diagnostics);
        var (a, b) = (old.Program, now.Program);
        var storage = StorageOf(old, now);
        Rename(a, "old");
        Rename(b, "new");

        static string Joined(string first, string second, string word) =>
            first == second ? first : $"{first} {word} {second}";
        static IEnumerable<ScheduledTask> TasksOf(TypedProgram side, string version) =>
            side.Tasks.Select(task =>
                task with
                {
                    Name = $"{version}_{task.Name}",
                    Resource = $"{version} {task.Resource}",
                }
            );

        var name = Joined(a.EntryName, b.EntryName, "against");
        both = new TypedProgram(name, b.Span, Joined(a.Dialect, b.Dialect, "or"), b.CycleTime)
        {
            Variables = [.. wiring.Inputs, .. a.Variables, .. b.Variables],
            Roots = [.. a.Roots, .. b.Roots],
            Routines = [.. a.Routines, .. b.Routines],
            Startup = [.. a.Startup, .. b.Startup],
            AfterStartup = [.. a.AfterStartup, .. b.AfterStartup],
            Tasks = [.. TasksOf(a, "old"), .. TasksOf(b, "new")],
            ExposedTypes = a.ExposedTypes.Union(b.ExposedTypes).ToHashSet(),
            LeaksAddresses = a.LeaksAddresses || b.LeaksAddresses,
            MovesPointers = a.MovesPointers || b.MovesPointers,
            DeclaredInputs =
            [
                .. wiring.Inputs.Select(input => new VariablePlace(input)),
                .. a.DeclaredInputs,
                .. b.DeclaredInputs,
            ],
            Properties = wiring.Outputs,
            Assumptions = [.. b.Assumptions.Concat(a.Assumptions).DistinctBy(assumption => assumption.Span)],
            Storage = storage,
            Placements = [.. a.Placements, .. b.Placements],
            Caveats = [.. a.Caveats, .. b.Caveats],
        };
    }

    /// <summary>
    /// What plcc cannot know is taken to come out alike, once it is proved that both versions give it the same.
    /// </summary>
    public Pipeline Join(ISolvers solvers, Deadline deadline, DiagnosticBag diagnostics)
    {
        var sharing = PipelineOf(sharesChoices: true);
        if (both.Caveats.Count == 0)
        {
            return sharing;
        }

        var encoding = SsaUnrolling.Run(sharing.Restarting, cancellation: deadline.Interrupted);
        var share = deadline.Left / 4 < Patience ? deadline.Left / 4 : Patience;
        var inquest = new Inquest(encoding.System, solvers, share, deadline.Interrupted);
        var outcomes = inquest.Decide(encoding.Disagreements.Select(place => place.Differs));
        var unproved = encoding.Disagreements.Where(place => outcomes[place.Differs] is not Proved).ToList();
        if (unproved.Count == 0)
        {
            return sharing;
        }

        const string Message =
            "It is not proved that both versions give the same to the unknown code here. "
            + "So all that plcc cannot know may come out differently in the two.";
        diagnostics.Warning(DiagnosticCode.Unmatched, unproved[0].Span, Message);
        return PipelineOf(sharesChoices: false);
    }

    /// <summary>
    /// A program has one way to lay values out in bytes, which matters only to a version that can see them.
    /// </summary>
    private static StorageRules StorageOf(Pipeline old, Pipeline now)
    {
        var seeing = new[] { now, old }.Where(side => side.Layout.Views is not null || side.Program.MovesPointers);
        return seeing.Select(side => side.Program.Storage).Distinct().ToList() switch
        {
            [] => now.Program.Storage,
            [var only] => only,
            _ => throw new BadInputException(
                DiagnosticCode.Unsupported,
                now.Program.Span,
                "Both versions use overlapping addresses, unions or pointers, "
                    + "and their runtimes lay values out differently. "
                    + "Compare their blocks one by one, with --entry."
            ),
        };
    }

    private static void Rename(TypedProgram side, string version)
    {
        foreach (var variable in side.Variables)
        {
            var isEntry = side.Roots is [var only] && only == variable;
            variable.ShownAs = isEntry ? version : $"{version}.{PlaceText.Full(new VariablePlace(variable))}";
        }
    }

    private Pipeline PipelineOf(bool sharesChoices)
    {
        var links = new ScheduledTask(
            "inputs",
            both.Span,
            Period: 1,
            Trigger: null,
            [.. wiring.Links, .. sharesChoices ? wiring.UnknownLinks : []]
        );
        return new Pipeline(both with { Tasks = [links, .. both.Tasks], Pairing = new Pairing(sharesChoices) });
    }
}
