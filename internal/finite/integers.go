package finite

import "slices"

// primeFactors returns the primes in n, increasing, with repeats.
func primeFactors(n int) []int {
	var primes []int
	for p := 2; p*p <= n; p++ {
		for ; n%p == 0; n /= p {
			primes = append(primes, p)
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

func isPrime(n int) bool { return len(primeFactors(n)) == 1 }

func primeDivisors(n int) []int { return slices.Compact(primeFactors(n)) }

// primePart returns the largest power of p that divides n.
func primePart(n, p int) int {
	part := 1
	for ; n%p == 0; n /= p {
		part *= p
	}
	return part
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func lcm(a, b int) int { return a / gcd(a, b) * b }

// powMod returns a^k modulo m, for m up to MaxOrder.
func powMod(a, k, m int) int {
	power := 1 % m
	for a %= m; k > 0; k, a = k>>1, a*a%m {
		if k&1 == 1 {
			power = power * a % m
		}
	}
	return power
}

// unitOrder returns the multiplicative order of the unit a modulo m.
func unitOrder(a, m int) int {
	order := m
	for _, p := range primeDivisors(m) {
		order = order / p * (p - 1)
	}
	for _, p := range primeFactors(order) {
		if powMod(a, order/p, m) == 1 {
			order /= p
		}
	}
	return order
}

// isFactorial reports whether n = k!.
func isFactorial(n, k int) bool {
	for ; k > 1; k-- {
		if n%k != 0 {
			return false
		}
		n /= k
	}
	return n == 1
}
