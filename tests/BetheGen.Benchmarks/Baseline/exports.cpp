// The baseline as a library, so that one run of the benchmarks times it beside the generated code.
#define main baseline_main
#include "baseline.cpp"

// The values of the benchmarks' Kernel.
enum Kernel { Equations, Eigenvalues, Coefficients, TransferMatrix, Vector };

struct Job {
    Kernel kernel;
    int magnons;
    Chain chain;
    Vec roots, lambdas, state, result;
};

extern "C" {

Job* create(Kernel kernel, const int* twiceSpins, int sites, int magnons, int resultLength) {
    Job* job = new Job{kernel, magnons, Chain({twiceSpins, twiceSpins + sites}, magnons), Points(magnons * Batch), Points(Batch, 100), {}, Vec(resultLength)};
    for (int i = 0; kernel == TransferMatrix && i < resultLength; i++) job->state.push_back(Amplitude(i));
    return job;
}

void run(Job* job) {
    int m = job->magnons;
    if (job->kernel == Eigenvalues) job->chain.Eigenvalues(job->lambdas, job->roots.data(), job->result);
    if (job->kernel == TransferMatrix) job->chain.ApplyTransfer(Lambda, job->state, job->result);
    if (job->kernel == Vector) job->chain.BetheVector(job->roots.data(), job->result);
    for (int b = 0; job->kernel == Equations && b < Batch; b++) job->chain.BetheEquations(&job->roots[m * b], &job->result[m * b]);
    for (int b = 0; job->kernel == Coefficients && b < Batch; b++) job->chain.Coefficients(&job->roots[m * b], &job->result[b << m]);
}

const C* result(Job* job) { return job->result.data(); }

void destroy(Job* job) { delete job; }
}
