using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;

namespace BetheGen.Tool;

/// <summary>Picks the command, and turns whatever stops it into one line and an exit code.</summary>
internal static class CommandLine
{
    public const int Done = 0, Incomplete = 1, Refused = 2;

    /// <summary>Runs on the process's own console and signals.</summary>
    public static int Run(string[] args)
    {
        Screen screen = Screen.OfConsole();

        // The process then ends by the signal, so that no solver has to be waited for, and a shell's loop stops too.
        using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return Run(args, screen);

        void Stop(PosixSignalContext signal)
        {
            WholeFiles.Abandon();
            screen.Interrupt();
        }
    }

    public static int Run(string[] args, Screen screen)
    {
        var version = new Option<bool>("--version") { Description = "Show the version" };
        var root = new Command("bethegen", "The Bethe ansatz for XXZ chains and Gaudin models. Try: bethegen spectrum --sites 10 --ring --delta 1")
        {
            new HelpOption(), version,
            new SpectrumCommand(screen), new LowestCommand(screen), new StructureFactorCommand(screen), new MergeCommand(screen), new EmitCommand(screen),
        };
        root.SetAction(given => given.GetValue(version) ? screen.Print(Report.Version + "\n") : Run(["--help"], screen));
        try
        {
            ParseResult given = Flags.Parse(root, args);
            return given.Errors is [var error, ..] ? screen.Fail(Refused, $"{error.Message} See bethegen {(given.CommandResult.Command == root ? "" : given.CommandResult.Command.Name + " ")}--help.")
                : given.Invoke(new() { Output = screen.Output, EnableDefaultExceptionHandler = false });
        }
        catch (RefusalException refusal)
        {
            return screen.Fail(Refused, refusal.Describe(Flags.Spell));
        }
        catch (FlagException refusal)
        {
            return screen.Fail(Refused, refusal.Message);
        }
        catch (BetheSolverException failure)
        {
            return screen.Fail(Incomplete, Flags.InWords(failure.Message));
        }
        catch (OutOfMemoryException)
        {
            return screen.Fail(Refused, "--sites: The memory ran out; choose fewer sites or --magnons, or a larger machine.");
        }
        catch (IOException error)
        {
            return screen.Fail(Refused, $"The output cannot be written: {error.Message}");
        }
    }
}
