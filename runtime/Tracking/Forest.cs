namespace BetheGen;

/// <summary>
/// A factor of the Bethe equations that ties a root v to an anchor a, as sh(a ± v), or to another root v′, as sh(η ± v ± v′).
/// The default value ties it to nothing.
/// </summary>
/// <param name="Other">The number of the anchor or of the other root.</param>
/// <param name="Sign">The sign of v.</param>
/// <param name="OtherSign">The sign of v′; zero for an anchor.</param>
internal readonly record struct Link(int Other, sbyte Sign, sbyte OtherSign)
{
    public bool IsFree => Sign == 0;

    public bool IsAnchored => Sign != 0 && OtherSign == 0;

    public bool IsPair => OtherSign != 0;

    /// <summary>The same factor, as the other root sees it.</summary>
    public Link Reverse(int root) => new(root, OtherSign, Sign);
}

/// <summary>
/// A choice of coordinates. Each root is free, and is its own coordinate, or hangs by a nearly vanishing factor from an anchor or
/// another root, and has the logarithm of that factor as its coordinate. So a string that is exact to 100 digits is still well conditioned.
/// </summary>
internal sealed class Forest
{
    public Forest(Link[] links)
    {
        Links = links;
        (Order, Ranks) = (new int[links.Length], new int[links.Length]);
        for (int root = 0; root < links.Length; root++)
        {
            for (int at = root; links[at].IsPair; at = links[at].Other)
                Ranks[root]++;
        }

        // By depth, which stands in the place of the rank until then.
        for (int depth = 0, rank = 0; rank < links.Length; depth++)
        {
            for (int root = 0; root < links.Length; root++)
            {
                if (Ranks[root] == depth)
                    Order[rank++] = root;
            }
        }

        for (int rank = 0; rank < Order.Length; rank++)
            Ranks[Order[rank]] = rank;
    }

    private Forest(Link[] links, Forest alike) => (Links, Order, Ranks) = (links, alike.Order, alike.Ranks);

    public Link[] Links { get; }

    /// <summary>The roots, each after the one it hangs from.</summary>
    public int[] Order { get; }

    /// <summary>Where each root stands in <see cref="Order"/>.</summary>
    public int[] Ranks { get; }

    /// <summary>That of the negated roots.</summary>
    public Forest Mirrored => new(Array.ConvertAll(Links, link => new Link(link.Other, (sbyte)-link.Sign, (sbyte)-link.OtherSign)), this);

    /// <summary>That of some of the roots. One that hung from another that goes becomes free.</summary>
    public Forest Among(int[] kept) =>
        new(Array.ConvertAll(kept, i => Links[i] is { IsPair: true } link ? Array.IndexOf(kept, link.Other) is >= 0 and int other ? link with { Other = other } : default : Links[i]));

    /// <summary>The root whose coordinate is the logarithm of this factor, or −1.</summary>
    public int Holder(int root, Link link) =>
        Links[root] == link ? root : link.IsPair && Links[link.Other] == link.Reverse(root) ? link.Other : -1;

    /// <summary>The root at the top of this root's tree.</summary>
    public int Top(int root) => Links[root].IsPair ? Top(Links[root].Other) : root;

    /// <summary>The forest of the smallest factors that close no cycle, by Kruskal's method; this one if nothing changes.</summary>
    public Forest Span(List<(double LogSize, int Root, Link Link)> factors)
    {
        int count = Links.Length, kept = 0, unchanged = 0, held = 0;
        factors.Sort(static (a, b) => a.LogSize.CompareTo(b.LogSize));

        // All anchors are one vertex, since their places are given.
        Span<int> trees = count < 256 ? stackalloc int[count + 1] : new int[count + 1];
        for (int i = 0; i <= count; i++)
            trees[i] = i;
        for (int f = 0; f < factors.Count; f++)
        {
            (_, int root, Link link) = factors[f];
            int first = trees[root], second = trees[link.IsPair ? link.Other : count];
            if (first == second)
                continue;
            trees.Replace(first, second);
            factors[kept++] = factors[f];
            unchanged += Holder(root, link) >= 0 ? 1 : 0;
        }

        foreach (Link link in Links)
            held += link.IsFree ? 0 : 1;
        factors.RemoveRange(kept, factors.Count - kept);
        return kept == unchanged && kept == held ? this : Orient(factors);
    }

    private Forest Orient(List<(double LogSize, int Root, Link Link)> edges)
    {
        var links = new Link[Links.Length];
        var placed = new bool[Links.Length];
        foreach ((_, int root, Link link) in edges)
        {
            if (link.IsAnchored)
                Hang(root, link);
        }

        for (int root = 0; root < links.Length; root++)
            Hang(root, default);
        return new(links);

        void Hang(int root, Link by)
        {
            if (placed[root])
                return;
            (placed[root], links[root]) = (true, by);
            foreach ((_, int end, Link link) in edges)
            {
                if (link.IsPair && link.Other == root)
                    Hang(end, link);
                else if (link.IsPair && end == root)
                    Hang(link.Other, link.Reverse(root));
            }
        }
    }
}
