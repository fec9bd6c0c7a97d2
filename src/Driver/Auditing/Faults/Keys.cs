using PlcC.Driver.Auditing.Suspects;
using PlcC.Driver.Questions;
using PlcC.Engines.Goals;
using PlcC.Engines.Runs;
using PlcC.Ir.Terms;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Auditing.Faults;

/// <summary>A large value that an input must have had before a passage can run.</summary>
internal sealed record Key(Passage Passage, string Input, string Value, Outcome Proof);

/// <summary>Finds the passages that run for only one value of a wide input.</summary>
internal sealed class Keys(Scene scene, Inquest inquest)
{
    /// <summary>An input that is tested for so many large values carries commands.</summary>
    private const int CodesOfATable = 3;

    private const int MostTries = 2;
    private const long Steps = 20_000;

    private readonly TermFactory terms = inquest.System.Terms;
    private readonly Slicer slicer = new(inquest.System);
    private readonly Slicer withoutAssumptions = new(inquest.System with { Assumptions = [] });

    /// <summary>Whether it can depend on a wide input's being equal to something.</summary>
    public bool MayNeedOne(Passage passage)
    {
        var cone = withoutAssumptions.Cone([scene.Clears(passage)]).ToList();
        return cone.Exists(IsWideInput) && (cone.Exists(IsTestForLargeValue) || HasCloseLimits(cone));
    }

    public IEnumerable<Key> NeededBy(List<Passage> passages, Sightings sightings)
    {
        var tries = passages.SelectMany(passage => TriesIn(passage, sightings.RunTo(passage)).Take(MostTries)).ToList();
        var outcomes = inquest.Decide(tries.Select(each => each.RunsWithout), tries.Select(each => each.WasGiven));
        var proved = tries.Where(each => outcomes[each.RunsWithout] is Proved).DistinctBy(each => each.Passage);
        return from ofInput in proved.GroupBy(each => each.Input)
            where ofInput.DistinctBy(each => each.Value).Count() < CodesOfATable
            let source = scene.Encoding.Sources[ofInput.Key]
            from each in ofInput
            let value = ValueText.Format(source.Decode(_ => each.Value), source.Type)
            select new Key(each.Passage, source.Name, value, outcomes[each.RunsWithout]);
    }

    private static bool IsTestForLargeValue(Term term) =>
        term is { Op: Op.Equal or Op.FEqual, A.Width: > 8 }
        && !(term.B.IsConstant && term.B.Value <= byte.MaxValue && term.A.IsVariable);

    /// <summary>Two limits may leave room for just one value.</summary>
    private static bool HasCloseLimits(List<Term> cone)
    {
        var limits = cone.Where(term => term.Op is Op.ULess or Op.SLess)
            .SelectMany(term => new[] { term.A, term.B })
            .Where(side => side.IsConstant && side.Value > byte.MaxValue)
            .Select(side => side.Value)
            .Order()
            .ToList();
        return limits.Zip(limits.Skip(1)).Any(pair => pair.Second - pair.First <= 2);
    }

    private static bool IsLarge(Sort sort, ulong bits) =>
        sort.IsFloat ? Operations.FloatValue(sort, bits) is < 0 or > byte.MaxValue : bits > byte.MaxValue;

    /// <summary>A run in which one input has another value in place of one.</summary>
    private static List<Segment> Altered(Witness run, int column, ulong value, ulong instead)
    {
        ulong[] Changed(ulong[] row) =>
            row[column] == value ? [.. row[..column], instead, .. row[(column + 1)..]] : row;

        return [.. run.Segments.Select(segment => segment with { Pattern = [.. segment.Pattern.Select(Changed)] })];
    }

    private bool IsWideInput(Term term) =>
        term is { IsVariable: true, Width: > 8 }
        && scene.Encoding.Sources.GetValueOrDefault(term)
            is { Site: null, Type: IntegerType { Enumerators.Count: 0 } or RealType };

    /// <summary>The large values of inputs in a run whose neighbours would not do.</summary>
    private IEnumerable<Try> TriesIn(Passage passage, Witness? run)
    {
        if (run is null)
        {
            yield break;
        }

        var goal = new Goal("dormant", scene.Clears(passage));
        var cone = slicer.Slice([goal]);
        var simulator = new Simulator(cone);
        var whole = run.Over(cone.Inputs);
        foreach (var (column, input) in cone.Inputs.Index().Where(input => IsWideInput(input.Item)))
        {
            bool Reaches(ulong value, ulong instead) =>
                simulator.Replay([.. Altered(whole, column, value, instead & input.Sort.Mask)], goal, Steps)
                    is not null;
            bool IsSingular(ulong value) =>
                IsLarge(input.Sort, value) && !Reaches(value, value + 1) && !Reaches(value, value - 1);

            var values = whole.Segments.SelectMany(segment => segment.Pattern).Select(row => row[column]);
            foreach (var value in values.Distinct().Where(IsSingular))
            {
                var before = terms.Variable("the value has come", Sort.Bool);
                var byNow = terms.Or(before, terms.Equal(input, terms.Constant(input.Sort, value)));
                yield return new Try(
                    passage,
                    input,
                    value,
                    new State(before, 0, byNow),
                    terms.And(goal.Bad, terms.Not(byNow))
                );
            }
        }
    }

    /// <param name="RunsWithout">True where the passage runs though the input has never had the value.</param>
    private sealed record Try(Passage Passage, Term Input, ulong Value, State WasGiven, Term RunsWithout);
}
