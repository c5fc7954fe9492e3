using System.Reflection;
using System.Reflection.Emit;

namespace BetheGen.Generator.Tests;

/// <summary>What the JIT counts in a method's IL to decide whether it is too large to optimise.</summary>
/// <param name="Bytes">The length of the IL.</param>
/// <param name="Instructions">Its instructions.</param>
/// <param name="Locals">The locals and parameters.</param>
/// <param name="References">The instructions that load, store or take the address of one.</param>
internal sealed record MethodSize(int Bytes, int Instructions, int Locals, int References)
{
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static MethodSize Of(MethodBase method)
    {
        MethodBody body = method.GetMethodBody()!;
        byte[] il = body.GetILAsByteArray()!;
        int instructions = 0, references = 0;
        for (int at = 0; at < il.Length; instructions++)
        {
            OpCode code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
            if (code.Name is ['l', 'd', ..] or ['s', 't', ..] && code.Name[2..] is ['l', 'o', 'c', ..] or ['a', 'r', 'g', ..])
                references++;
        }

        return new(il.Length, instructions, body.LocalVariables.Count + method.GetParameters().Length + (method.IsStatic ? 0 : 1), references);
    }
}
