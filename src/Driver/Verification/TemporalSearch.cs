using PlcC.Driver.Replaying;
using PlcC.Driver.Traces;
using PlcC.Engines.Goals;
using PlcC.Engines.Runs;
using PlcC.Engines.Solving;
using PlcC.Engines.Temporal;
using PlcC.Ir.Diagnostics;
using PlcC.Ir.Formulas;
using PlcC.Ir.Passes;
using PlcC.Ir.Passes.Ssa;
using PlcC.Ir.Scans;
using PlcC.Ir.Terms;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Verification;

/// <summary>Has the claims about endless runs decided, and replays the runs that break them.</summary>
internal sealed class TemporalSearch
{
    /// <summary>How long a fair run is looked for.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Pipeline pipeline;
    private readonly ScanEncoding encoding;
    private readonly Replayer replayer;
    private readonly TemporalSetting setting;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<TemporalGoal, Check> checks = new(ReferenceEqualityComparer.Instance);

    public TemporalSearch(Pipeline pipeline, ScanEncoding encoding, ISolvers solvers, CancellationToken cancellation)
    {
        this.pipeline = pipeline;
        this.encoding = encoding;
        this.cancellation = cancellation;
        replayer = new Replayer(pipeline, cancellation);
        foreach (var property in pipeline.Program.Properties)
        {
            if (property.Reached is Breach breach)
            {
                checks[new TemporalGoal(property.Check.Id, breach.Claim, encoding.Atoms[property.Check])] =
                    property.Check;
            }
        }

        setting = new TemporalSetting(encoding.System, solvers, (goal, run) =>
            Replay(checks[goal], run).Scan is not null
        )
        {
            Unknowns = checks.Count == 0 ? [] : FindUnknowns(),
            IsKnownToUser = variable => CellOf(variable) is { } cell && Signal.IsVisible(pipeline.Layout.PlaceOf(cell)),
        };
    }

    /// <summary>The inputs that stand for what plcc cannot know, and not for what the outside does.</summary>
    public IReadOnlySet<Term> Unknowns => setting.Unknowns;

    /// <returns>A warning, if it cannot be told whether any run is fair.</returns>
    /// <exception cref="BadInputException">None is.</exception>
    public Diagnostic? CheckFairness(TimeSpan time)
    {
        if (pipeline.Program.Fairness is not [var span, ..] || checks.Keys.FirstOrDefault() is not { } any)
        {
            return null;
        }

        // Any fair run breaks a claim of FALSE. It is never shown, so it needs no replay.
        var impossible = any with { Claim = new Claim(Formula.False, any.Claim.Fairness, IsBranching: false) };
        var budget = new TimeBudget(time < Patience ? time : Patience, cancellation);
        const string Consequence = "so every claim about endless runs would hold for no reason.";
        return TemporalProver.HasRun(setting, impossible, budget) switch
        {
            true => null,
            false => throw new BadInputException(
                DiagnosticCode.BadFairness,
                span,
                $"No run makes each condition under 'fair' true again and again, {Consequence}"
            ),
            null => Diagnostic.Warning(
                DiagnosticCode.BadFairness,
                span,
                "No run was found that makes each condition under 'fair' true again and again. "
                    + "If there is none, every claim about endless runs holds for no reason."
            ),
        };
    }

    /// <param name="decided">Is also given the replay of a run that breaks the claim.</param>
    public void Decide(IEnumerable<Check> wanted, TimeSpan time, Action<Check, Outcome, Replay?> decided)
    {
        void Decided(TemporalGoal goal, Outcome outcome) =>
            decided(checks[goal], outcome, outcome is Reached run ? Replay(checks[goal], run) : null);

        var goals = checks.Where(entry => wanted.Contains(entry.Value)).Select(entry => entry.Key);
        TemporalProver.Run(setting, goals, new TimeBudget(time, cancellation), Decided);
    }

    private HashSet<Term> FindUnknowns()
    {
        var layout = pipeline.Layout;
        var unknownCells = pipeline
            .WithInputs.Inputs.Where(input => input.Kind == InputKind.UnknownBlock)
            .SelectMany(input => layout.CellsOf(layout.RegionOf(input.Place)))
            .ToHashSet();

        bool IsUnknown(Term input) =>
            encoding.Sources.GetValueOrDefault(input) is not { } source
            || source.Site is { IsInput: false }
            || unknownCells.Contains(source.Cell);

        return [.. encoding.System.Inputs.Where(IsUnknown).Except(TermGraph.PostOrder([encoding.Cycle]))];
    }

    /// <summary>Null for a state that a pass or an engine has added.</summary>
    private int? CellOf(Term variable) =>
        encoding.StateCells.TryGetValue(variable, out var cell) && cell < pipeline.Layout.Size ? cell : null;

    private Replay Replay(Check check, Reached run)
    {
        var stimulus = Stimulus.Of(run.Witness, encoding);
        var states = run.Ending!.States.Where(variable => CellOf(variable) is not null).ToList();
        if (run.Ending is LoopEnding loop)
        {
            return replayer.RunInLoop(
                stimulus,
                check,
                loop.From,
                states.ConvertAll(variable => CellOf(variable)!.Value)
            );
        }

        // The proof that there is no way on is about the state that the model's run ends in.
        var numbers = states.FindAll(variable =>
            pipeline.Layout.Cells[CellOf(variable)!.Value] is BoolType or IntegerType
        );
        var cone = new Slicer(encoding.System).Slice(numbers.ConvertAll(variable => new Goal("state", variable)));
        var values = cone.States.Zip(new Simulator(cone).StateAfter(run.Witness.Over(cone.Inputs)));
        var expected = values
            .Where(state => numbers.Contains(state.First.Variable))
            .Select(state => (CellOf(state.First.Variable)!.Value, state.Second, state.First.Variable.Sort.Mask));
        return replayer.RunToState(stimulus, check, [.. expected]);
    }
}
