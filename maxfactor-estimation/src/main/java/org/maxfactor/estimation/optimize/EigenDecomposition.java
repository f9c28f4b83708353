package org.maxfactor.estimation.optimize;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues and eigenvectors of a symmetric matrix. */
public final class EigenDecomposition {
    final double[] values;

    /** One eigenvector in each row. */
    private final DMatrixRMaj vectors;

    /** If the decomposition fails, the diagonal stands in for it. */
    public EigenDecomposition(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        values = new double[size];
        vectors = CommonOps_DDRM.identity(size);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        boolean decomposed = size > 1 && eigen.decompose(matrix.copy());
        for (int i = 0; i < size; i++) {
            values[i] = decomposed ? eigen.getEigenvalue(i).real : matrix.get(i, i);
            if (decomposed) {
                System.arraycopy(Objects.requireNonNull(eigen.getEigenVector(i)).data, 0, vectors.data, i * size, size);
            }
        }
    }

    /** Returns the matrix with the same eigenvectors, and a function of the eigenvalues. */
    public DMatrixRMaj map(DoubleUnaryOperator function) {
        DMatrixRMaj scaled = vectors.copy();
        double[] mapped = new double[values.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = function.applyAsDouble(values[i]);
        }
        CommonOps_DDRM.multRows(mapped, scaled);
        DMatrixRMaj result = new DMatrixRMaj(values.length, values.length);
        if (values.length > 0) {
            CommonOps_DDRM.multTransA(vectors, scaled, result);
        }
        return result;
    }

    /** Returns the eigenvector of the lowest eigenvalue. */
    double[] lowestDirection() {
        int lowest = 0;
        for (int i = 1; i < values.length; i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
        }
        return CommonOps_DDRM.extractRow(vectors, lowest, null).data;
    }
}
