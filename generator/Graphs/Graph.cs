namespace BetheGen.Generator.Graphs;

/// <summary>
/// One kernel, as a formula builds it. Equal subexpressions become one node, and a node that does not depend on a loop is put before it.
/// </summary>
/// <param name="signature">The method's declaration in C#, with {Item}, {Shared} and {Real} for the types that the printer chooses.</param>
/// <param name="summary">What it computes.</param>
/// <param name="isCareful">Whether it trades speed for range: it is printed in Complex, and divides factor by factor.</param>
internal sealed class Graph(string signature, string summary, bool isCareful)
{
    private readonly List<Scope> scopes = [new(0)];
    private int epochs;

    public string Signature => signature;

    public string Summary => summary;

    public bool IsCareful => isCareful;

    public IReadOnlyList<Statement> Body => scopes[0].Statements;

    public Names Names { get; } = new();

    private int Depth => scopes.Count - 1;

    public Expr Number(double value) => Share(0, value, () => new(this, Op.Number, []) { Number = value, IsReal = true });

    /// <summary>A value that the kernel does not change.</summary>
    public Expr Load(Op op, string place, int depth, bool isReal = false) =>
        Share(depth, place, () => new(this, op, []) { Place = place, IsReal = isReal, Depth = depth, Epoch = scopes[depth].Epoch });

    /// <summary>A parameter that is one number for each lane.</summary>
    public Expr Argument(string place) => Load(Op.Load, place, 0);

    public Expr LoadMutable(string place)
    {
        var load = new Expr(this, Op.Load, []) { Place = place, IsMutable = true, Depth = Depth, Epoch = scopes[Depth].Epoch };
        Add(new Statement.Define(load));
        return load;
    }

    public Expr Node(Op op, params Expr[] operands)
    {
        int depth = operands.Max(operand => operand.Depth);
        bool isReal = op == Op.Size || operands.All(operand => operand.IsReal);
        return Share(depth, (op, operands[0], operands.ElementAtOrDefault(1), operands.ElementAtOrDefault(2)),
            () => new(this, op, operands) { IsReal = isReal, IsMutable = operands.Any(operand => operand.IsMutable), Depth = depth, Epoch = scopes[depth].Epoch });
    }

    public Expr Call(string function, params Expr[] arguments) => Call(function, arguments.Max(argument => argument.Depth), arguments);

    /// <summary>A call whose text may depend on the index of a loop.</summary>
    public Expr Call(string function, int depth, params Expr[] arguments) =>
        Share(depth, (function, arguments[0], arguments.ElementAtOrDefault(1)), () => new(this, Op.Call, arguments) { Place = function, Depth = depth });

    /// <summary>The angle of x + iy, for real x &gt; 0 and y. It is the one function that kernels in lanes may call.</summary>
    public Expr Angle(Expr y, Expr x) => Share(Math.Max(x.Depth, y.Depth), (nameof(Angle), y, x),
        () => new(this, Op.Call, [y, x]) { Place = "Angles.Of", IsReal = true, Depth = Math.Max(x.Depth, y.Depth) });

    public void Store(string place, Expr value, bool isReal = false)
    {
        Add(new Statement.Store(place, value, isReal));
        scopes[Depth].Epoch = ++epochs;
    }

    public void Comment(string text) => Add(new Statement.Comment(text));

    public void Line(string text) => Add(new Statement.Line(text));

    /// <summary>A span with a number for each lane.</summary>
    public SpanMemory Input(string name, Subscript length = default) => Parameter(name, length, Op.Load, isMutable: false);

    /// <summary>A parameter whose numbers all lanes share.</summary>
    public SpanMemory Shared(string name, Subscript length = default) => Parameter(name, length, Op.Broadcast, isMutable: false);

    public SpanMemory Output(string name, Subscript length = default) => Parameter(name, length, Op.Load, isMutable: true);

    /// <summary>A part of an output, with one check of its bounds.</summary>
    public SpanMemory Slice(string name, SpanMemory whole, Subscript start, int length)
    {
        string slice = $"{whole.Name}.Slice({start}, {Literal.Of(length)})";
        Scope scope = scopes[start.Depth];
        if (!scope.Slices.TryGetValue(slice, out SpanMemory? part))
        {
            scope.Slices[slice] = part = new(this, Names.Unique(name), Op.Load, isMutable: true);
            scope.Statements.Add(new Statement.Line($"Span<{{Item}}> {part.Name} = {slice};"));
        }

        return part;
    }

    public void For(string index, Subscript start, Subscript end, bool unroll, Action<Subscript> body) =>
        Fold(index, start, end, unroll, [], (i, none) =>
        {
            body(i);
            return none;
        });

    /// <summary>Carries values through the indices from start up to end, in straight code or in a loop. The last <paramref name="reals"/> of them stay real.</summary>
    public Expr[] Fold(string index, Subscript start, Subscript end, bool unroll, Expr[] seeds, Func<Subscript, Expr[], Expr[]> body, int step = 1, int reals = 0)
    {
        if (start.IsConstant && end.IsConstant && (unroll || end.Offset - start.Offset <= step))
        {
            for (int i = start.Offset; i < end.Offset; i += step)
                seeds = body(i, seeds);
            return seeds;
        }

        return Loop($"for (int {index} = {start}; {index} < {end}; {(step == 1 ? $"{index}++" : $"{index} += {Literal.Of(step)}")})", index, seeds, body, reals);
    }

    /// <summary>Carries a value through the positions of the bits that are set.</summary>
    public Expr FoldBits(string index, Subscript set, Expr seed, Func<Subscript, Expr, Expr> body)
    {
        if (set.IsConstant)
            return Enumerable.Range(0, 31).Where(bit => ((set.Offset >> bit) & 1) != 0).Aggregate(seed, (value, bit) => body(bit, value));
        return Loop($"for (int rest = {set}; rest != 0; rest &= rest - 1)", index, [seed], (bit, values) =>
        {
            Line($"int {index} = int.TrailingZeroCount(rest);");
            return [body(bit, values[0])];
        })[0];
    }

    public void ForEach(string index, string span, Action<Subscript> body) => Loop($"foreach (int {index} in {span})", index, [], (i, none) =>
    {
        body(i);
        return none;
    });

    private Expr[] Loop(string header, string index, Expr[] seeds, Func<Subscript, Expr[], Expr[]> body, int reals = 0)
    {
        scopes.Add(new(++epochs));
        Expr[] inside = [.. seeds.Select((_, i) => new Expr(this, Op.Variable, []) { Depth = Depth, IsReal = i >= seeds.Length - reals })];
        Expr[] next = body(new(index, 0, Depth), inside);
        Scope scope = scopes[Depth];
        scopes.RemoveAt(Depth);
        Add(new Statement.Loop(header, scope.Statements, [.. inside.Select((variable, i) => new Statement.Carried(variable, seeds[i], next[i]))
            .Where(carried => carried.Next != carried.Variable)]));
        scopes[Depth].Epoch = ++epochs;

        // After the loop a variable is a new value, which belongs to the enclosing scope.
        return [.. inside.Select((variable, i) => next[i] == variable ? seeds[i]
            : new Expr(this, Op.Variable, [variable.Named(next[i].Name ?? "total")]) { Depth = Depth, IsReal = variable.IsReal }.Named(variable.Name!))];
    }

    private SpanMemory Parameter(string name, Subscript length, Op load, bool isMutable)
    {
        if (length is { IsConstant: true, Offset: > 0 })
            Add(new Statement.Length(name, length.Offset));
        return new(this, name, load, isMutable);
    }

    private Expr Share(int depth, object key, Func<Expr> create)
    {
        Scope scope = scopes[depth];
        if (!scope.Nodes.TryGetValue(key, out Expr? node))
        {
            scope.Nodes[key] = node = create();
            scope.Statements.Add(new Statement.Define(node));
        }

        return node;
    }

    private void Add(Statement statement) => scopes[Depth].Statements.Add(statement);

    private sealed class Scope(int epoch)
    {
        public List<Statement> Statements { get; } = [];

        public Dictionary<object, Expr> Nodes { get; } = [];

        public Dictionary<string, SpanMemory> Slices { get; } = [];

        public int Epoch { get; set; } = epoch;
    }
}
