using static PlcC.Benchmark.Source;

namespace PlcC.Benchmark;

/// <summary>
/// The benchmark's own programs. Most come in two sizes, to show what longer presets and larger programs cost.
/// </summary>
internal static class Programs
{
    public static List<Case> WriteTo(DirectoryInfo folder)
    {
        (string Name, Source Source)[] all =
        [
            ("doors_1", Doors(1)),
            ("doors_200", Doors(200)),
            ("doors_2000", Doors(2000)),
            ("watchdog_20s", Watchdog(20)),
            ("watchdog_2000s", Watchdog(2000)),
            ("washer_6s", Washer(6)),
            ("washer_600s", Washer(600)),
            ("washer_2days", Washer(172_800)),
            ("packer_200", Packer(200)),
            ("packer_20000", Packer(20000)),
            ("carousel_30", Carousel(30)),
            ("pumps_40", Pumps(40)),
            ("pumps_400", Pumps(400)),
            ("sequence_50", Sequence(50, seconds: 7)),
            ("sequence_50_hours", Sequence(50, seconds: 3600)),
            ("tunnel", Arithmetic.Tunnel()),
            ("queue_1000", Arithmetic.Queue(1000)),
            ("filter", Arithmetic.Filter()),
        ];
        return
        [
            .. all.Select(each => new Case(
                folder.Write($"{each.Name}.st", each.Source.Program),
                folder.Write($"{each.Name}.yaml", each.Source.Yaml)
            )),
            .. Plant.WriteTo(folder.CreateSubdirectory("plant")),
            .. LogixController.WriteTo(folder),
        ];
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(1, count).Select(line));

    /// <summary>Many instances of one block, each with a property of its own.</summary>
    private static Source Doors(int count) =>
        new(
            $"""
            FUNCTION_BLOCK Door
              VAR_INPUT Call, Blocked : BOOL; END_VAR
              VAR_OUTPUT Opening, Closing : BOOL; END_VAR
              VAR Dwell : TOF; END_VAR
              Dwell(IN := Call OR Blocked, PT := T#4s);
              IF Dwell.Q AND NOT Closing THEN Opening := TRUE; ELSIF NOT Dwell.Q AND NOT Opening THEN Closing := TRUE;
              ELSE Opening := FALSE; Closing := FALSE; END_IF;
            END_FUNCTION_BLOCK
            PROGRAM Building
              VAR_INPUT {Lines(count, i => $"Call{i}, Beam{i} : BOOL;")} END_VAR
              VAR {Lines(count, i => $"Door{i} : Door;")} END_VAR
              {Lines(count, i => $"Door{i}(Call := Call{i}, Blocked := Beam{i});")}
            END_PROGRAM
            """,
            Enumerable.Range(1, count).Select(i => Always($"NOT (Door{i}.Opening AND Door{i}.Closing)"))
        );

    /// <summary>
    /// A proof that relates a timer to a deadline. There is nothing to replay, so its time is solving time.
    /// </summary>
    private static Source Watchdog(int seconds) =>
        new(
            $"""
            PROGRAM Watchdog
              VAR_INPUT Heartbeat : BOOL; END_VAR
              VAR Silence : TON; END_VAR
              Silence(IN := NOT Heartbeat, PT := T#{seconds}s);
            END_PROGRAM
            """,
            [$"kind: response, trigger: NOT Heartbeat, response: Silence.Q, within: T#{seconds + 1}s"]
        );

    /// <summary>A violation behind three waits, each of which ends only on a particular input value.</summary>
    private static Source Washer(int seconds) =>
        new(
            $"""
            PROGRAM Washer
              VAR_INPUT Level : DINT; END_VAR
              VAR Stage : INT; Wait : TON; Locked : BOOL := TRUE; END_VAR
              Wait(IN := NOT Wait.Q, PT := T#{seconds}s);
              IF Wait.Q THEN
                IF Level * 3 = 1203 + 300 * Stage THEN Stage := Stage + 1; ELSE Stage := 0; END_IF;
              END_IF;
              Locked := Stage < 3;
            END_PROGRAM
            """,
            [Always("Locked")]
        );

    /// <summary>A violation that needs a pulse train.</summary>
    private static Source Packer(int batch) =>
        new(
            $"""
            PROGRAM Packer
              VAR_INPUT Item, Empty : BOOL; END_VAR
              VAR Packed : CTU; END_VAR
              Packed(CU := Item, R := Empty, PV := {batch});
            END_PROGRAM
            """,
            [Always("NOT Packed.Q"), Always($"Packed.CV <= {batch}")]
        );

    /// <summary>A proof that needs an invariant over every station.</summary>
    private static Source Carousel(int stations) =>
        new(
            $"""
            PROGRAM Carousel
              VAR_INPUT Ready : BOOL; END_VAR
              VAR {Lines(stations, i => $"At{i} : BOOL := {i == 1}; Work{i} : TON;")} END_VAR
              {Lines(stations, i => $"Work{i}(IN := At{i}, PT := T#{i}s);")}
              {Lines(stations, i =>
                $"IF Ready AND Work{i}.Q THEN At{i} := FALSE; At{(i % stations) + 1} := TRUE; END_IF;"
            )}
            END_PROGRAM
            """,
            [Always($"NOT (At2 AND At{stations / 2})"), Always($"NOT At{stations}")]
        );

    /// <summary>Steps that each wait for a timer and a sensor, with claims about endless runs.</summary>
    private static Source Sequence(int steps, int seconds) =>
        new(
            $"""
            PROGRAM Sequence
              VAR_INPUT Start, Abort : BOOL; {Lines(steps, i => $"Done{i} : BOOL;")} END_VAR
              VAR Stage : INT; {Lines(steps, i => $"Dwell{i} : TON;")} END_VAR
              {Lines(steps, i => $"Dwell{i}(IN := Stage = {i}, PT := T#{seconds + i}s);")}
              CASE Stage OF
                0: IF Start THEN Stage := 1; END_IF;
                {Lines(steps, i => $"{i}: IF Dwell{i}.Q AND Done{i} THEN Stage := {(i + 1) % (steps + 1)}; END_IF;")}
              END_CASE;
              IF Abort AND Stage < 10 THEN Stage := 0; END_IF;
            END_PROGRAM
            """,
            ["kind: recoverable, expression: Stage = 0", "kind: eventually, trigger: Stage = 1, response: Stage = 0"]
        )
        {
            Fair = Enumerable.Range(1, steps).Select(i => $"Done{i}"),
        };

    /// <summary>One cone that grows with the program, so that slicing does not help.</summary>
    private static Source Pumps(int count) =>
        new(
            $"""
            PROGRAM Pumps
              VAR_INPUT Demand : BOOL; {Lines(count, i => $"Primed{i} : BOOL;")} END_VAR
              VAR {Lines(count, i => $"Stagger{i} : TON;")} END_VAR
              {Lines(count, i =>
                $"Stagger{i}(IN := Primed{i} AND {(i == 1 ? "Demand" : $"Stagger{i - 1}.Q")}, PT := T#{1 + (i % 3)}s);"
            )}
            END_PROGRAM
            """,
            Enumerable.Range(1, count).Select(i => Always(i == 5 ? "NOT Stagger5.Q" : $"Stagger{i}.Q -> Demand"))
        );
}
