using PlcC.Driver.Replaying;
using PlcC.Driver.Traces;
using PlcC.Engines.Goals;
using PlcC.Engines.Runs;
using PlcC.Ir.Interpretation;
using PlcC.Ir.Memory;
using PlcC.Ir.Passes;
using PlcC.Ir.Passes.Ssa;
using PlcC.Ir.Scans;
using PlcC.Ir.Sources;
using PlcC.Ir.Terms;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Verification;

/// <summary>
/// Makes a confirmed witness a counterexample: smooth, with the signals that matter and their writers.
/// </summary>
internal sealed class Explainer(Pipeline pipeline, ScanEncoding encoding)
{
    private const int MostInputs = 12;
    private const int MostStates = 4;

    /// <summary>How many scans back the search for states that tell the story goes.</summary>
    private const int FurthestState = 3;

    private readonly Slicer slicer = new(encoding.System);
    private readonly Dictionary<Term, State> states = encoding.System.States.ToDictionary(state => state.Variable);

    private Dictionary<int, Input> InputCells => field ??= FindInputCells();

    private TypedProgram Program => pipeline.Program;

    private MemoryLayout Layout => pipeline.Layout;

    /// <param name="effort">What smoothing may spend.</param>
    public Counterexample Explain(Check check, Reached run, Replayer replayer, long effort)
    {
        var confirmed = run.Witness;
        if (run.Ending is not null)
        {
            // Only its own engine knows which changes leave such a run what it is, and that has made them.
            return Show(check, StimulusOf(run), replayer, run.Ending)!;
        }

        var (smooth, needed) = Smoother.Smooth(slicer.Slice([encoding.Goals[check]]), confirmed, effort);
        var lean = smooth.Over(needed);

        // Under an approximation the interpreter may refute a smoother run.
        return Show(check, Stimulus.Of(lean, encoding), replayer)
            ?? Show(check, Stimulus.Of(confirmed, encoding), replayer)
            ?? throw new InvalidOperationException($"The run that reaches {check.Id} does not do so a second time.");
    }

    /// <summary>All that can be said without replaying the run again: its inputs, and when it ends.</summary>
    public Counterexample Outline(Reached run, Replay replay)
    {
        var stimulus = StimulusOf(run);
        var last = new ShownRow(replay.Scan!.Value, replay.Elapsed, Values: [], Gap.None, Moved: []);
        return new Counterexample(stimulus.Until(last.Scan), Columns: [], [last], Writes: [], RestsOn(stimulus, replay))
        {
            LoopFrom = (run.Ending as LoopEnding)?.From,
        };
    }

    private Stimulus StimulusOf(Reached run)
    {
        var stimulus = Stimulus.Of(run.Witness, encoding);
        return run.Ending is LoopEnding loop ? stimulus.Looping(loop.From) : stimulus;
    }

    /// <summary>Null if the stimulus does not reach the check.</summary>
    private Counterexample? Show(Check check, Stimulus stimulus, Replayer replayer, Ending? ending = null)
    {
        var property = Program.Properties.FirstOrDefault(property => property.Check == check);
        var named = (property?.Named ?? []).Select(Layout.AddressOf).ToList();
        var holders = ((ending as TrapEnding)?.Holders ?? [])
            .Select(variable => encoding.StateCells.GetValueOrDefault(variable))
            .Where(IsVisible)
            .Order()
            .ToList();
        var results = holders.Union(named.Where(cell => !InputCells.ContainsKey(cell))).ToList();
        var conditions = ending is null ? [encoding.Goals[check].Bad] : encoding.Atoms[check];
        var story = NearestStates(conditions).Except(results).Take(MostStates).Order();
        var tags = new TagColumns(Layout, encoding, slicer.Cone(conditions), property);
        var outcome = results.Select(ColumnOf).SelectMany(tags.Of).ToList();
        List<ShownColumn> columns =
        [
            .. InputColumns(stimulus, named, tags),
            .. story.Select(ColumnOf).SelectMany(tags.Of),
            .. outcome,
        ];

        var folder = new RunFolder(columns, (ending as LoopEnding)?.From);
        var writers = new Writers(outcome);
        void AfterScan(Interpreter interpreter, Value[] row)
        {
            folder.Add(interpreter, row, ScanEvent.Of(interpreter, Program));
            writers.Scan++;
        }

        void AfterLeap(Interpreter interpreter, long scans, long time)
        {
            folder.Leap(interpreter, scans, time);
            writers.Scan += scans;
        }

        var listener = new Listener(AfterScan, results.Count == 0 ? null : writers) { AfterLeap = AfterLeap };
        var replay = replayer.Run(stimulus, check, listener);
        if (replay.Scan is not { } last)
        {
            return null;
        }

        var rows = folder.Finish();
        var writes = new List<LastWrite>();
        var values = columns.Zip(rows[^1].Values).TakeLast(outcome.Count).ToList();
        foreach (var (column, value) in values)
        {
            var (statement, scan) = writers.Of(column);
            if (statement is not null || column.Bit is null)
            {
                writes.Add(new LastWrite(column.Name, ValueText.Format(value, column.Type), statement, scan));
            }
        }

        return new Counterexample(stimulus.Until(last), columns, rows, writes, RestsOn(stimulus, replay))
        {
            LoopFrom = (ending as LoopEnding)?.From,
            MissingFairness = [.. MissingFairness(ending as LoopEnding, named)],
            Holders =
                ending is TrapEnding ? [.. values.Where(each => holders.Contains(each.First.Cell)).Select(Held)] : null,
        };
    }

    /// <summary>The conditions on inputs that never come in a loop, and would end it.</summary>
    private IEnumerable<string> MissingFairness(LoopEnding? loop, List<int> named) =>
        from awaited in loop?.Awaited ?? []
        let source = encoding.Sources.GetValueOrDefault(awaited.Input)
        where source is { Site: null, Type: BoolType } && !named.Contains(source.Cell)
        select awaited.Value ? source.Name : $"NOT {source.Name}";

    private static (string Name, string Value) Held((ShownColumn Column, Value Value) last) =>
        (last.Column.Name, ValueText.Format(last.Value, last.Column.Type));

    /// <summary>Where there are too many, those that the property names come first, and then those that move.</summary>
    private IEnumerable<ShownColumn> InputColumns(Stimulus stimulus, List<int> named, TagColumns tags) =>
        stimulus
            .Columns.Select((column, index) => new ShownColumn(NameOf(column), column.Type, index, column.Cell))
            .Where(column => !ScanEvent.Tells(stimulus.Columns[column.Input]))
            .SelectMany(tags.Of)
            .OrderByDescending(column => named.Contains(column.Cell))
            .ThenByDescending(column => Moves(stimulus, column))
            .Take(MostInputs)
            .OrderBy(column => (column.Input, column.Bit));

    private ShownColumn ColumnOf(int cell) =>
        new(PlaceText.Short(Layout.PlaceOf(cell), Program.Roots), Layout.Cells[cell]!, Input: -1, cell);

    private List<string> RestsOn(Stimulus stimulus, Replay replay)
    {
        var unknownOutputs = stimulus
            .Columns.Where(column => InputCells.GetValueOrDefault(column.Cell)?.Kind == InputKind.UnknownBlock)
            .Select(column => column.Name);
        var choices = replay
            .ChoicesMade.Where(site => !site.IsInput)
            .OrderBy(site => site.Number)
            .Select(site => $"{site.Subject} at {site.Span}");
        return [.. unknownOutputs.Concat(choices).Distinct()];
    }

    private Dictionary<int, Input> FindInputCells()
    {
        var cells = new Dictionary<int, Input>();
        foreach (var input in pipeline.WithInputs.Inputs)
        {
            foreach (var cell in Enumerable.Range(Layout.AddressOf(input.Place), Layout.SizeOf(input.Place.Type)))
            {
                cells.TryAdd(cell, input);
            }
        }

        return cells;
    }

    private static string NameOf(StimulusColumn column) =>
        column.Site is null ? column.Name.TrimStart('?') : $"{column.Site.Subject}?";

    private bool Moves(Stimulus stimulus, ShownColumn column) =>
        stimulus.Stretches.Any(stretch =>
            stretch.Pattern.Any(row =>
                column.PartOf(row[column.Input]) != column.PartOf(Layout.InitialValue(column.Cell))
            )
        );

    /// <summary>The user's variables that some conditions depend on from scan to scan, the most direct first.</summary>
    private IEnumerable<int> NearestStates(List<Term> conditions)
    {
        var seen = new HashSet<Term>();
        var layer = conditions;
        for (var distance = 0; distance < FurthestState; distance++)
        {
            var found = TermGraph.PostOrder(layer, seen.Contains);
            seen.UnionWith(found);
            layer = [.. found.Where(states.ContainsKey).Select(variable => states[variable].Next)];
            var cells = found.Select(term => encoding.StateCells.GetValueOrDefault(term)).Where(IsVisible);
            foreach (var cell in cells.OrderBy(IsInStandardBlock))
            {
                yield return cell;
            }
        }
    }

    private bool IsVisible(int cell) => cell > 0 && cell < Layout.Size && Signal.IsVisible(Layout.PlaceOf(cell));

    private bool IsInStandardBlock(int cell) =>
        Layout.PlaceOf(cell) is FieldPlace { Owner.Type: BlockType { IsStandard: true } };

    /// <summary>A write to one bit is a write of its word, so a bit's writer is the last that changed it.</summary>
    private sealed class Writers(List<ShownColumn> columns) : IScanObserver
    {
        private readonly (SourceSpan? Statement, long Scan)[] last = new (SourceSpan?, long)[columns.Count];
        private Value[] values = [];
        private Interpreter? interpreter;

        public long Scan { get; set; } = 1;

        public (SourceSpan? Statement, long Scan) Of(ShownColumn column) => last[columns.IndexOf(column)];

        public void Started(Interpreter running)
        {
            interpreter = running;
            values = [.. columns.Select(column => column.ValueIn(running, []))];
        }

        public void Wrote(int cell, SourceSpan statement)
        {
            for (var index = 0; index < columns.Count; index++)
            {
                if (columns[index].Cell == cell && (columns[index].Bit is null || HasChanged(index)))
                {
                    last[index] = (statement, Scan);
                }
            }
        }

        private bool HasChanged(int index)
        {
            if (interpreter is null)
            {
                return false;
            }

            var before = values[index];
            values[index] = columns[index].ValueIn(interpreter, []);
            return values[index] != before;
        }
    }
}
