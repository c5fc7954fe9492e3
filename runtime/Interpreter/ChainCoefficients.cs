namespace BetheGen;

/// <summary>
/// The interpreter's b^(k)_M and b̃^(k)_M, by the closed form: a sum over the ways to put each root beside α, beside δ̂,
/// or after the semicolon.
/// </summary>
internal readonly ref struct ChainCoefficients
{
    private const int BesideAlpha = 0, BesideDelta = 1, Kept = 2, Roles = 3;

    private readonly ChainDefinitions chain;
    private readonly ReadOnlySpan<Complex> roots;
    private readonly Span<Complex> single, pair, result;
    private readonly Span<int> roles;
    private readonly bool tilde;

    private ChainCoefficients(ChainDefinitions chain, ReadOnlySpan<Complex> roots, bool tilde, Span<Complex> tables, Span<int> roles, Span<Complex> result)
    {
        this.chain = chain;
        this.roots = roots;
        this.tilde = tilde;
        this.roles = roles;
        this.result = result;
        single = tables[..(Roles * roots.Length)];
        pair = tables[single.Length..];
    }

    public static void Fill(ChainDefinitions chain, ReadOnlySpan<Complex> roots, bool tilde, Span<Complex> result)
    {
        result.Clear();
        if (chain.Parameters.Right.Psi == 0)
        {
            result[0] = 1;
            return;
        }

        int choices = Roles * roots.Length;
        using var tables = new Rented(choices + (choices * choices));
        var sum = new ChainCoefficients(chain, roots, tilde, tables.Span, stackalloc int[roots.Length], result);
        sum.Tabulate();
        sum.Visit(0, 0, 1, 0);
    }

    private void Tabulate()
    {
        Complex scale = -chain.Parameters.Right.Psi / chain.Parameters.Right.Kappa;
        for (int a = 0; a < single.Length; a++)
        {
            Complex mu = roots[a / Roles];
            single[a] = (a % Roles) switch
            {
                BesideAlpha => scale * (chain.Tilt(mu) * chain.Alpha(mu)).Value,
                BesideDelta => -scale * chain.DeltaHat(mu).Value,
                _ => 1,
            };
            for (int b = 0; b < a - (a % Roles); b++)
                pair[(a * single.Length) + b] = Pair(a % Roles, mu, b % Roles, roots[b / Roles]);
        }
    }

    private Complex Pair(int role, Complex x, int otherRole, Complex y)
    {
        Complex eta = chain.Parameters.Eta;
        return (role, otherRole) switch
        {
            (BesideAlpha, BesideAlpha) => chain.Sh(x + y) / chain.Sh(x + y + eta),
            (BesideAlpha, BesideDelta) => chain.Sh(x - y - eta) / chain.Sh(x - y),
            (BesideAlpha, Kept) => chain.F(x, y).Value,
            (BesideDelta, BesideDelta) => chain.Sh(x + y + (2 * eta)) / chain.Sh(x + y + eta),
            (BesideDelta, Kept) => chain.G(x, y).Value,
            (Kept, Kept) => 1,
            _ => Pair(otherRole, y, role, x),
        };
    }

    // X = k ξ⁺ + k(k − 1) η/2 − Σ_A μ + Σ_D (μ + η) grows with each root that leaves.
    private void Visit(int i, int mask, Complex weight, Complex x)
    {
        if (i == roots.Length)
        {
            result[mask] += weight * (tilde ? (chain.Exp(x) + chain.Exp(-x)) / 2 : chain.Exp(-x));
            return;
        }

        Complex eta = chain.Parameters.Eta, common = chain.Parameters.Right.Xi + (int.PopCount(mask) * eta);
        for (int role = 0; role < Roles; role++)
        {
            roles[i] = (Roles * i) + role;
            Complex next = weight * single[roles[i]];
            for (int j = 0; j < i; j++)
                next *= pair[(roles[i] * single.Length) + roles[j]];
            if (role == Kept)
                Visit(i + 1, mask, next, x);
            else
                Visit(i + 1, mask | (1 << i), next, x + common + (role == BesideAlpha ? -roots[i] : roots[i] + eta));
        }
    }
}
