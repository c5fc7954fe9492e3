namespace BetheGen;

/// <summary>Takes a Gaudin state along one leg of a path, with the tracker of FindAll.</summary>
internal static class GaudinFollower
{
    public static BetheState Follow(BetheState state, Func<double, GaudinParameters> path, double from, double to)
    {
        IGaudinModel model = ((IGaudinModel)state.Model).WithParameters(path(to));
        (GaudinFamily first, GaudinFamily last) = (FamilyAt(0), FamilyAt(1));
        var routes = new GaudinRoutes(last, Charges.FrameOf(first));
        (Complex centre, double unit) = routes.Frame;
        Complex[] images = [.. state.Solution.Finite.Take(first.FiniteRoots)];
        var place = new Waypoint(1, new(new Link[images.Length]), [.. GaudinState.RootsOf(state.Solution).Take(images.Length).Select(root => first.Variable(root, centre) * (1 / unit))]);
        foreach ((double fraction, GaudinLeg? leg) in new GaudinPolyline(FamilyAt, routes.Frame).Legs((state.Solution as GaudinState)?.Detuning ?? 0))
        {
            PathEnd? reached = leg?.Family.Plane == first.Plane ? new PathTracker(leg, VectorWidth.Scalar, default).ToGeneric([(place, 1)]).Single().End : null;
            place = (reached ?? throw RootFollower.Lost(ChainFollower.Between(from, to, fraction), images)).Final.Place with { Time = 1 };
            images = [.. place.Coordinates.Zip(images, (y, before) => first.NearestImage(first.Root(y * unit, centre).ToComplex(), before))];
        }

        var finish = new GaudinLeg(last, GaudinPolyline.Beside(routes.Target), routes.Target);
        PathEnd end = new PathTracker(finish, VectorWidth.Scalar, default).ToTarget([(place, 1)], new Sector(model, last, routes).Target).Single().End ?? throw RootFollower.Lost(to, images);
        return new(model, last, routes.State(finish, end, state.IsRegular ? images : null));

        GaudinFamily FamilyAt(double fraction) => FamilyList.Of(state.Model.Shape, path(ChainFollower.Between(from, to, fraction)));
    }
}
