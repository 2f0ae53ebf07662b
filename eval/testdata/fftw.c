/* Times FFTW on the cyclic groups of BenchmarkCyclic, in the same way: complex
   doubles, out of place, on one thread, planned beforehand.

       cc -O2 -o fftw eval/testdata/fftw.c -lfftw3 && ./fftw                    */

#include <fftw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
	struct timespec t;
	timespec_get(&t, TIME_UTC);
	return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(void) {
	const int orders[] = {1 << 10, 1 << 16, 1 << 20};
	puts(fftw_version);
	for (int i = 0; i < 3; i++) {
		int n = orders[i];
		fftw_complex *in = fftw_alloc_complex(n), *out = fftw_alloc_complex(n);
		if (!in || !out) return 1;
		fftw_plan plan = fftw_plan_dft_1d(n, in, out, FFTW_FORWARD, FFTW_MEASURE);
		for (int j = 0; j < n; j++) {
			in[j][0] = rand() / (double)RAND_MAX - 0.5;
			in[j][1] = rand() / (double)RAND_MAX - 0.5;
		}
		fftw_execute(plan);
		long runs = 0;
		double start = now();
		for (; now() - start < 1; runs += 16)
			for (int j = 0; j < 16; j++) fftw_execute(plan);
		printf("C%d\t%.0f ns/op\n", n, 1e9 * (now() - start) / runs);
		fftw_destroy_plan(plan);
		fftw_free(in);
		fftw_free(out);
	}
	return 0;
}
