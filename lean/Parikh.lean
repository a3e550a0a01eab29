import Parikh.Checker
import Parikh.CyclicChecker
import Parikh.Data
