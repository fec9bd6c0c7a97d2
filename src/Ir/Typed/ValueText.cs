using System.Text;

namespace PlcC.Ir.Typed;

/// <summary>Values as IEC literals.</summary>
internal static class ValueText
{
    private static readonly (string Name, long Nanoseconds)[] Units =
    [
        ("d", TimeUnit.Day),
        ("h", TimeUnit.Hour),
        ("m", TimeUnit.Minute),
        ("s", TimeUnit.Second),
        ("ms", TimeUnit.Millisecond),
        ("us", 1000),
        ("ns", 1),
    ];

    public static string Format(Value value, DataType type) =>
        type switch
        {
            BoolType => value.IsTrue ? "TRUE" : "FALSE",
            RealType real => Real(value.Bits, real),
            StringType text => Quote(value.Text, text.IsWide ? '"' : '\''),
            StopwatchType => Duration(value.Bits),
            ReferenceType => value.Bits switch
            {
                ReferenceType.Null => "NULL",
                ReferenceType.Unknown => "UNKNOWN",
                _ => $"@{ReferenceType.CellOf(value.Bits)}{ReferenceType.DisplacementOf(value.Bits):+0;-0;''}",
            },
            { IsScalar: false } when value == Value.Zero => "ZEROS",
            IntegerType integer => Integer(value.Bits, integer),
            _ => throw new ArgumentException($"{type} has no literals.", nameof(type)),
        };

    public static string Duration(Int128 nanoseconds)
    {
        var text = new StringBuilder(nanoseconds < 0 ? "T#-" : "T#");
        var rest = Int128.Abs(nanoseconds);
        foreach (var (name, size) in Units.Where(unit => rest >= unit.Nanoseconds))
        {
            text.Append(rest / size).Append(name);
            rest %= size;
        }

        return nanoseconds == 0 ? "T#0ms" : text.ToString();
    }

    /// <summary>As a sentence has it: <c>2s500ms</c>.</summary>
    public static string PlainDuration(long nanoseconds) => Duration(nanoseconds)["T#".Length..];

    public static string Duration(CycleTime cycle) =>
        cycle.IsFixed ? Duration(cycle.Shortest) : $"{Duration(cycle.Shortest)}..{Duration(cycle.Longest)}";

    private static string Integer(long bits, IntegerType type)
    {
        var nanoseconds = (type.NumberOf(bits) * type.Unit) + type.Origin;
        return type.Kind switch
        {
            IntegerKind.Enumeration => type.Enumerators.FirstOrDefault(enumerator => enumerator.Value == bits).Name
                ?? bits.ToString(),
            IntegerKind.Character => Quote(((char)bits).ToString(), type.Width == 8 ? '\'' : '"'),
            IntegerKind.Duration => Duration(nanoseconds),
            IntegerKind.Date when nanoseconds % TimeUnit.Day == 0 => $"D#{Day(nanoseconds)}",
            IntegerKind.TimeOfDay when nanoseconds >= 0 && nanoseconds < TimeUnit.Day => $"TOD#{Clock(nanoseconds)}",
            IntegerKind.DateAndTime => $"DT#{Day(nanoseconds)}-{Clock(nanoseconds)}",
            _ => type.NumberOf(bits).ToString(),
        };
    }

    private static Int128 SinceMidnight(Int128 nanoseconds) =>
        ((nanoseconds % TimeUnit.Day) + TimeUnit.Day) % TimeUnit.Day;

    private static string Day(Int128 nanoseconds)
    {
        var days = (nanoseconds - SinceMidnight(nanoseconds)) / TimeUnit.Day;

        // The calendar of .NET has the years 1 to 9999.
        var shown = Int128.Clamp(days, -700_000, 2_900_000);
        return DateTime.UnixEpoch.AddDays((double)shown).ToString("yyyy-MM-dd");
    }

    private static string Clock(Int128 nanoseconds)
    {
        var (seconds, fraction) = Math.DivRem((long)SinceMidnight(nanoseconds), TimeUnit.Second);
        return $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"
            + (fraction == 0 ? "" : $".{fraction:000000000}".TrimEnd('0'));
    }

    private static string Real(long bits, RealType type)
    {
        var number = Value.RealOf(bits, type);
        if (!double.IsFinite(number))
        {
            return number switch
            {
                > 0 => "Inf",
                < 0 => "-Inf",
                _ => "NaN",
            };
        }

        var text = type.Width == 32 ? ((float)number).ToString("R") : number.ToString("R");
        var exponent = text.IndexOf('E');
        return text.Contains('.') ? text : text.Insert(exponent < 0 ? text.Length : exponent, ".0");
    }

    private static string Quote(string text, char quote)
    {
        var quoted = new StringBuilder().Append(quote);
        foreach (var c in text)
        {
            quoted.Append(
                c switch
                {
                    _ when c == quote || c == '$' => $"${c}",
                    >= ' ' and <= '~' => $"{c}",
                    _ => quote == '"' ? $"${(int)c:X4}" : $"${(int)c:X2}",
                }
            );
        }

        return quoted.Append(quote).ToString();
    }
}
