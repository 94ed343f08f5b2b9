// Counts the graphs on five vertices up to isomorphism, by keeping one certificate for each.

#include <graphiso.hpp>
#include <iostream>
#include <set>

int main() {
    graphiso::Context context;
    std::set<graphiso::Bytes> seen;
    for (unsigned choice = 0; choice < 1 << 10; choice++) {
        int32_t matrix[5][5] = {};
        unsigned bits = choice;
        for (int u = 0; u < 5; u++) {
            for (int v = 0; v < u; v++, bits >>= 1) matrix[u][v] = matrix[v][u] = bits & 1;
        }
        seen.insert(context.certificate(graphiso::Graph::from_matrix(5, matrix), ISO_FORM_TRANSIENT));
    }
    std::cout << seen.size() << " graphs on five vertices\n";
    return seen.size() != 34;
}
