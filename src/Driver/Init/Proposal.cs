using PlcC.Driver.Phrasing;

namespace PlcC.Driver.Init;

/// <summary>The headings of a starter file, in their order.</summary>
internal enum Topic
{
    Exclusions,
    Stops,
    Deadlines,
    Dependencies,
    Numbers,
    Recovery,
    Possibilities,
}

/// <summary>A property that <c>plcc init</c> offers.</summary>
/// <param name="Subject">What its id is made of.</param>
/// <param name="Fields">Its keys besides id and description, with their values as YAML.</param>
internal sealed record Proposal(
    Topic Topic,
    string Subject,
    string Description,
    params (string Key, string Value)[] Fields
)
{
    public static Proposal Invariant(Topic topic, string subject, string description, string expression) =>
        new(topic, subject, description, ("kind", "invariant"), ("expression", Quoted(expression)));

    /// <summary>The expression that none of some outputs is on.</summary>
    public static string AllOff(List<string> names) =>
        names is [var only] ? $"NOT {only}" : $"NOT ({string.Join(" OR ", names)})";

    /// <summary>A text as a YAML value. In brackets a comma needs quotes too.</summary>
    public static string Quoted(string text, bool isInList = false)
    {
        var marks = isInList ? "_." : "_., ()[]<>=-";
        var isPlain =
            (char.IsLetter(text[0]) || text[0] is '_' or '(')
            && text.All(c => char.IsLetterOrDigit(c) || marks.Contains(c));
        return isPlain ? text : $"'{Phrases.Inert(text).Replace("'", "''", StringComparison.Ordinal)}'";
    }

    /// <summary>The proposals as items under <c>properties</c>, each with an id of its own.</summary>
    public static IEnumerable<(Proposal Proposal, string Id, string Text)> Listed(IEnumerable<Proposal> proposals)
    {
        var uses = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var proposal in proposals)
        {
            var words = proposal.Subject.Split(
                [.. proposal.Subject.Where(c => !char.IsLetterOrDigit(c)), ' '],
                StringSplitOptions.RemoveEmptyEntries
            );
            var stem = string.Join('_', words).ToLowerInvariant();
            var count = uses[stem] = uses.GetValueOrDefault(stem) + 1;
            var id = count == 1 ? stem : $"{stem}-{count}";
            var fields = proposal.Fields.Select(field => $"    {field.Key}: {field.Value}\n");
            yield return (
                proposal,
                id,
                $"  - id: {id}\n    description: {Quoted(proposal.Description)}\n{string.Concat(fields)}"
            );
        }
    }
}
