using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Scheduling;

namespace BetheGen.Generator.Emit;

/// <summary>
/// Lowers a graph to real arithmetic at one width, and prints it with a flat pair of locals for each complex value.
/// A complex struct with operators would read better, but the JIT stops inlining them in a method of this size.
/// </summary>
internal sealed class LanePrinter : MethodPrinter
{
    private const int LineLength = 130;

    private readonly Dictionary<Expr, (string Re, string? Im)> locals = [];
    private readonly OperationCount count = new();
    private readonly Width width;
    private int? spareLocals, declaredLocals;

    public LanePrinter(Graph graph, Width width, Dialect dialect)
        : base(graph, dialect) => (this.width, Registers) = (width, width.HasFewRegisters ? new RegisterPlan(graph, Liveness) : null);

    protected override string Cost => count.Additions + count.Multiplications + count.Fused == 0 ? "" : FormattableString.Invariant(
        $"Real operations{(HasLoops ? ", with each loop's body counted once" : "")}: {count.Fused} fused multiply-add, {count.Multiplications} multiply, {count.Additions} add, {count.Divisions} divide.");

    private int DeclaredLocals => declaredLocals ??= 2 * Liveness.Nodes.Count(node => node.Op != Op.Number && !IsInlined(node));

    // A load is written where it is used, and a product joins the sum that uses it as fused multiply-adds.
    protected override bool IsInlined(Expr node) =>
        Registers?.Rereads(node) == true
        || (node.Name is null && Liveness.OnlyUse(node)?.User is { } user && user.Epoch == node.Epoch
            && (node.Op is Op.Load or Op.Broadcast || (node.Op is Op.Multiply or Op.Negate && user.Op is Op.Add or Op.Subtract or Op.Negate)));

    protected override void Declare(Expr node, Expr value)
    {
        (RealValue re, RealValue? im) = node == value ? Lower(node) : Whole(Parts(value));
        if (width != Width.Narrow || !Registers!.AddsInPlace(node, DeclaredLocals, count.Fused))
            (re, im) = (re.Nested(), im?.Nested());
        string name = Names.Unique(Stem(node));
        locals[node] = ($"{name}Re", node.IsReal ? null : $"{name}Im");
        if (node.IsReal)
            Write($"V {name}Re = {re.Head};");
        else
            WritePair($"V {name}Re = {re.Head},", $"{name}Im = {OrZero(im?.Head)};", "  ");
        string[] reSteps = re.StepsOn($"{name}Re"), imSteps = im?.StepsOn($"{name}Im") ?? [];
        for (int i = 0; i < Math.Max(reSteps.Length, imSteps.Length); i++)
        {
            if (i < reSteps.Length && i < imSteps.Length)
                WritePair(reSteps[i], imSteps[i], "");
            else
                Write(i < reSteps.Length ? reSteps[i] : imSteps[i]);
        }
    }

    protected override void Store(string place, Expr value, bool isReal = false) => Set(isReal ? (place, null) : ($"{place}.Re", $"{place}.Im"), value);

    protected override void CheckLength(string name, int count) => Write($"{name} = {name}[..{Literal.Of(count)}];");

    protected override void Assign(Expr variable, Expr value) => Set(locals[variable], value);

    private static (RealValue Re, RealValue? Im) Whole((string Re, string? Im) parts) => (new(parts.Re, []), parts.Im is null ? null : new(parts.Im, []));

    private (RealValue Re, RealValue? Im) Lower(Expr node)
    {
        if (node.Op is not (Op.Add or Op.Subtract or Op.Negate or Op.Multiply))
            return Whole(LowerOther(node));
        RealSum real = new(), imaginary = new();
        Collect(node, isNegative: false, real, imaginary);
        return (real.Print(MultiplyAdd, count), node.IsReal ? null : imaginary.Print(MultiplyAdd, count));
    }

    private (string Re, string? Im) LowerOther(Expr node)
    {
        switch (node.Op)
        {
            case Op.Reciprocal when node.IsReal:
                count.Divisions++;
                return ($"{width.Broadcast("1.0")} / {Parts(node.Operands[0]).Re}", null);
            case Op.Reciprocal:
                return Reciprocal(Parts(node.Operands[0]));
            case Op.Call when node.IsReal:
                return ($"{node.Place}({string.Join(", ", node.Operands.Select(operand => Parts(operand).Re))})", null);
            case Op.Size:
                count.Additions++;
                (string re, string? im) = Parts(node.Operands[0]);
                return ($"{width.Owner}Abs({re}) + {width.Owner}Abs({OrZero(im)})", null);
            case Op.IfNegative or Op.IfZero:
                (string Re, string? Im) condition = Parts(node.Operands[0]), then = Parts(node.Operands[1]), otherwise = Parts(node.Operands[2]);
                return (width.Select(node.Op, condition.Re, then.Re, otherwise.Re), width.Select(node.Op, condition.Re, OrZero(then.Im), OrZero(otherwise.Im)));
            default:
                return Parts(node);
        }
    }

    private void Collect(Expr node, bool isNegative, RealSum real, RealSum imaginary)
    {
        if (node.Op == Op.Multiply)
        {
            // The sign goes on the operand that changes most often: a negated constant would take a register of its own.
            Expr[] factors = [.. node.Operands.OrderByDescending(operand => operand.Op == Op.Number ? -1 : operand.Depth)];
            (string Re, string? Im) a = Parts(factors[0]), b = Parts(factors[1]);
            real.AddProduct(isNegative, a.Re, b.Re);
            real.AddProduct(!isNegative, a.Im, b.Im);
            if (factors[0] == factors[1] && a.Im is not null)
            {
                // A square spares a multiply-add, and rounds as the two products would.
                count.Additions++;
                imaginary.AddProduct(isNegative, $"({a.Re} + {a.Re})", a.Im);
                return;
            }

            imaginary.AddProduct(isNegative, a.Re, b.Im);
            imaginary.AddProduct(isNegative, a.Im, b.Re);
            return;
        }

        for (int i = 0; i < node.Operands.Count; i++)
        {
            Expr operand = node.Operands[i];
            bool sign = isNegative ^ (node.Op == Op.Negate || (node.Op == Op.Subtract && i == 1));
            if (operand.Op is Op.Multiply or Op.Negate && IsInlined(operand))
            {
                Collect(operand, sign, real, imaginary);
                continue;
            }

            (string re, string? im) = Parts(operand);
            real.Add(sign, re);
            imaginary.Add(sign, im);
        }
    }

    // A Vector has no negated multiply-add. The runtime's costs the JIT a local for its result and for each argument that is not one already.
    private string MultiplyAdd(bool isNegative, string a, string b, string sum)
    {
        if (!isNegative || width != Width.Narrow)
            return width.MultiplyAdd(isNegative, a, b, sum);
        spareLocals ??= Budget.InliningLocals - DeclaredLocals;
        spareLocals -= 1 + new[] { a, b, sum }.Count(argument => argument.Any(letter => letter is '.' or ' ' or '('));
        return spareLocals >= 0 ? $"MultiplyAddNegated({a}, {b}, {sum})" : width.MultiplyAdd(isNegative, a, b, sum);
    }

    // 0 · |z|² turns an overflow of |z|² into NaN, which sends the item to the careful kernel.
    private (string Re, string? Im) Reciprocal((string Re, string? Im) z)
    {
        string norm = Names.Unique("norm"), scale = Names.Unique("scale"), im = OrZero(z.Im);
        (count.Divisions, count.Multiplications, count.Fused) = (count.Divisions + 1, count.Multiplications + 3, count.Fused + 2);
        Write($"V {norm} = {width.MultiplyAdd(false, z.Re, z.Re, $"{im} * {im}")};");
        Write($"V {scale} = {width.MultiplyAdd(false, norm, width.Broadcast("0.0"), $"{width.Broadcast("1.0")} / {norm}")};");
        return ($"{z.Re} * {scale}", $"-{im} * {scale}");
    }

    private (string Re, string? Im) Parts(Expr node) => locals.TryGetValue(node, out (string, string?) local) ? local : InPlace(node);

    private (string Re, string? Im) InPlace(Expr node) => node.Op switch
    {
        Op.Number => (width.Broadcast(node.Number < 0 && width == Width.Scalar ? $"({Literal.Of(node.Number)})" : Literal.Of(node.Number)), null),
        Op.Variable => Parts(node.Operands[0]),
        Op.Load => node.IsReal ? (node.Place, null) : ($"{node.Place}.Re", $"{node.Place}.Im"),
        _ => node.IsReal ? (width.Broadcast(node.Place), null) : (width.Broadcast($"{node.Place}.Re"), width.Broadcast($"{node.Place}.Im")),
    };

    private void Set((string Re, string? Im) target, Expr value)
    {
        (string re, string? im) = Parts(value);
        if (target.Im is null)
            Write($"{target.Re} = {re};");
        else
            WritePair($"{target.Re} = {re};", $"{target.Im} = {OrZero(im)};", "");
    }

    private string OrZero(string? part) => part ?? width.Broadcast("0.0");

    private void WritePair(string first, string second, string continuation)
    {
        if (first.Length + second.Length < LineLength)
        {
            Write($"{first} {second}");
            return;
        }

        Write(first);
        Write(continuation + second);
    }
}
