using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>The kernels that every model with a Bethe ansatz has.</summary>
internal interface IBetheFormulas
{
    Graph Eigenvalue(bool careful);

    Graph Equation(bool careful);

    Graph JacobianRow();

    Graph ScaledRow();

    /// <summary>The inner loop of FindAll, or null if there is no root to follow.</summary>
    Graph? PathRow();
}
