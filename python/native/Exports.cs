using System.Numerics;
using System.Runtime.InteropServices;

namespace BetheGen.Native;

/// <summary>The C interface, private to the Python package. An exception that left one of these would end the process.</summary>
internal static unsafe class Exports
{
    /// <summary>Makes a call, so that it can be watched and cancelled before it runs.</summary>
    [UnmanagedCallersOnly(EntryPoint = "bethegen_open")]
    public static long Open() => Handles.Add(new());

    /// <summary>Runs an operation with its arguments in JSON, and leaves the reply or the failure in the call.</summary>
    [UnmanagedCallersOnly(EntryPoint = "bethegen_run")]
    public static void Run(long handle, nint operation, nint arguments)
    {
        Call call = Handles.Get(handle);
        try
        {
            call.Finish(Operations.Run(Marshal.PtrToStringUTF8(operation)!, new(Marshal.PtrToStringUTF8(arguments)!), call));
        }
        catch (Exception error)
        {
            call.Finish(Failures.Describe(error));
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "bethegen_progress")]
    public static double Progress(long handle) => Handles.Get(handle).Fraction;

    [UnmanagedCallersOnly(EntryPoint = "bethegen_cancel")]
    public static void Cancel(long handle) => Handles.Get(handle).Cancel();

    /// <summary>The reply in JSON. The text lives as long as the handle.</summary>
    [UnmanagedCallersOnly(EntryPoint = "bethegen_reply")]
    public static nint Reply(long handle) => Handles.Get(handle).Text;

    /// <summary>Copies an array of the reply to memory of its shape and type, and forgets it.</summary>
    [UnmanagedCallersOnly(EntryPoint = "bethegen_take")]
    public static void Take(long handle, int index, void* destination) => Handles.Get(handle).Reply.Take(index, destination);

    [UnmanagedCallersOnly(EntryPoint = "bethegen_release")]
    public static void Release(long handle) => Handles.Release(handle);

    /// <summary>Runs a kernel on the caller's memory. Returns 0, or the handle of a call that holds the failure.</summary>
    [UnmanagedCallersOnly(EntryPoint = "bethegen_kernel")]
    public static long RunKernel(long model, Kernel kernel, int rows, Complex* points, int pointCount, Complex* input, int inputLength, Complex* result, int resultLength)
    {
        try
        {
            KernelCalls.Run(Handles.Kept<IBetheModel>(model), kernel, rows, new(points, pointCount), new(input, inputLength), new(result, resultLength));
            return 0;
        }
        catch (Exception error)
        {
            var call = new Call();
            call.Finish(Failures.Describe(error));
            return Handles.Add(call);
        }
    }
}
