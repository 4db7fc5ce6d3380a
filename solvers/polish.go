package solvers

import "foliobench/portfolio"

func polish(_ *portfolio.Problem, a portfolio.Answer, _ float64) portfolio.Answer { return a }
