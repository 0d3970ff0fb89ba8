package stoat.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values that instructions compute, at each width. */
final class ArithmeticTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          li t0,0x10; addi t0,t0,-17                       | 0:x5 | -1
          li t0,0x7fffffff; addiw t0,t0,1                  | 0:t0 | -2147483648
          li t0,0x7fffffff; addi t0,t0,1                   | 0:t0 | 2147483648
          lui t0,0x80000                                   | 0:t0 | -2147483648
          li t0,-8; srai t0,t0,1                           | 0:t0 | -4
          li t0,-8; srli t0,t0,60                          | 0:t0 | 15
          li t0,-8; li t1,60; srlw t0,t0,t1                | 0:t0 | 15
          li t0,-1; slt t1,t0,x0; sltu t2,t0,x0; sub t0,t1,t2 | 0:t0 | 1
          li t0,5; neg t1,t0; not t1,t1; mul t0,t0,t1      | 0:t0 | 20
          seqz t0,zero; snez t1,t0; sgtz t2,t1; sltz t3,t2; add t0,t2,t3 | 0:t0 | 1
          li x0,5; mv t0,x0                                | 0:t0 | 0
          li t0,0x1ffffffff; sw t0,(a0)                    | x    | -1
          li t0,0x180; sb t0,(a0); lb t1,(a0); lbu t2,(a0); sub t0,t2,t1 | 0:t0 | 256
          li t0,-1; sw t0,(a0); lwu t1,(a0); addi t1,t1,1  | 0:t1 | 4294967296
          li t0,-1; amomin.w x0,t0,(a0)                    | x    | -1
          li t0,-1; amominu.w x0,t0,(a0)                   | x    | 0
          li t0,0xffffffff; amomax.w x0,t0,(a0)            | x    | 0
          li t0,6; amoadd.d t0,t0,(a0); amoxor.d t0,t0,(a0) | 0:t0 | 6
          la t0,y; or t1,t0,x0; xor t2,t0,t0; add t0,t1,t2 | 0:t0 | &y
          li t0,-1; bltu t0,x0,L; li t1,1; L:              | 0:t1 | 1
          li t0,-1; bleu x0,t0,L; li t1,1; L:              | 0:t1 | 0
          li t0,-1; bgez t0,L; li t1,1; L:                 | 0:t1 | 1
          li t0,-7; li t1,2; div t2,t0,t1; rem t3,t0,t1; mul t0,t2,t3 | 0:t0 | 3
          li t0,7; divu t0,t0,x0                           | 0:t0 | -1
          li t0,7; remw t0,t0,x0                           | 0:t0 | 7
          li t0,-1; li t1,2; divuw t0,t0,t1                | 0:t0 | 2147483647
          li t0,-1; li t1,3; mulhu t2,t0,t1; mulh t3,t0,t1; sub t0,t2,t3 | 0:t0 | 3
          li t0,0x1ff; sext.b t1,t0; zext.b t2,t0; add t0,t1,t2 | 0:t0 | 254
          addi t0,a0,12; li t1,8; sub t0,t0,t1             | 0:t0 | &x+4
          addi t0,a0,12; sub t0,t0,a0                      | 0:t0 | 12
          li t0,3; L: addi t1,t1,2; addi t0,t0,-1; bnez t0,L | 0:t1 | 6
          """)
  void riscv(String code, String place, String value) {
    assertThat(Litmus.last("RISCV", "0:a0=x", code, place)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MOV W0,#-1                                       | 0:X0 | -1
          MOV W0,#-1; ADD X0,X0,#1                         | 0:X0 | 4294967296
          MOV W0,#-1; ADD W0,W0,#1                         | 0:X0 | 0
          MOV W0,#-1; ADD X0,XZR,W0,SXTW #1                | 0:X0 | -2
          MOVZ X0,#3,LSL #32; ADD X0,X0,#7                 | 0:W0 | 7
          MOV W0,#-16; ASR W1,W0,#2; LSR W0,W0,#28; ADD W0,W0,W1 | 0:X0 | 11
          MOV W0,#7; BIC W0,W0,#2; MVN W0,W0; NEG W0,W0    | 0:X0 | 6
          MOV W0,#0x180; STRB W0,[X9]; LDRSB X0,[X9]       | 0:X0 | -128
          MOV W0,#0x180; STRB W0,[X9]                      | x    | 128
          MOV W0,#4; STR W0,[X9,#0]; LDR W1,[X9,XZR]; LDR W2,[X9,W3,UXTW #2]; ADD W0,W1,W2 | 0:X0 | 8
          MOV W0,#4; STR W0,[X9,#0]!; LDR W1,[X9],#4       | 0:X1 | 4
          MOV W0,#7; STSET W0,[X9]; MOV W0,#2; STCLRL W0,[X9] | x | 5
          MOV W0,#-1; STSMAX W0,[X9]                       | x    | 0
          MOV W0,#-1; LDUMAXAL W0,W0,[X9]                  | x    | -1
          MOV W1,#3; CAS W0,W1,[X9]; CAS W0,WZR,[X9]       | 0:X0 | 3
          MOV W1,#3; CAS W0,W1,[X9]; CAS W0,WZR,[X9]       | x    | 3
          CMP X9,X9; CSEL X0,X9,XZR,EQ                     | 0:X0 | &x
          CMP W0,#1; CSINC W1,W0,W0,EQ; CSNEG W1,W0,W1,EQ  | 0:X1 | -1
          MOVZ X0,#3; MOVK X0,#5,LSL #16; MOVK X0,#7,LSL #48 | 0:X0 | 1970324837302275
          MOV X0,#-1; MOVK W0,#0; ADD X0,X0,#1             | 0:X0 | 4294901761
          MOV W0,#0xabcd; UBFM W1,W0,#4,#11                | 0:X1 | 188
          MOV W0,#0xabcd; SBFM W1,W0,#4,#11                | 0:X1 | -68
          MOV W0,#0xabcd; UBFM W1,W0,#28,#3                | 0:X1 | 208
          MOV W0,#0xabcd; UBFX W1,W0,#8,#4; SBFIZ W2,W0,#4,#4; ADD W1,W1,W2 | 0:X1 | -37
          MOV W0,#0xff; MOV W1,#0x1000; BFI W1,W0,#4,#4; BFXIL W1,W0,#6,#3; BFC W1,#12,#1 | 0:X1 | 243
          MOV W0,#1; MOV W1,#33; RORV W2,W0,W1             | 0:X2 | -2147483648
          MOV W0,#3; MOV W1,#0x80000000; EXTR W2,W0,W1,#31 | 0:X2 | 7
          MOV W0,#0x12; EOR W1,WZR,W0,ROR #4               | 0:X1 | 536870913
          MOV W0,#0x01020304; REV W1,W0; REV16 W1,W1       | 0:X1 | 50594050
          MOV X0,#1; REV32 X1,X0; RBIT X1,X1; CLZ X1,X1    | 0:X1 | 24
          MOV W0,#-12; ABS W1,W0; NEGS W2,W1; CNEG W2,W2,MI | 0:X2 | 12
          MOV W0,#6; MOV W1,#7; MADD W2,W0,W1,W0; MSUB W2,W0,W0,W2; MNEG W2,W2,W1 | 0:X2 | -84
          MOV W0,#-3; MOV W1,#2; SMULL X2,W0,W1; UMADDL X2,W0,W1,X2 | 0:X2 | 8589934580
          MOV W0,#-7; MOV W1,#2; SDIV W2,W0,W1; UDIV W3,W0,WZR; ADD W2,W2,W3 | 0:X2 | -3
          HINT #20; MOV SP,X9; ADD SP,SP,#16; SUB SP,SP,#16; MOV W0,#4; STR W0,[SP] | x | 4
          LDR W0,[X9]; ORR X1,X9,X0; SUB X1,X1,X0          | 0:X1 | &x
          MOV W%v,#5; ADD X0,X%v,#1                        | 0:X0 | 6
          LDXR W0,[X9]; CLREX; STXR W1,W0,[X9]             | 0:X1 | 1
          MOV W0,#4; TBNZ W0,#2,L; MOV W1,#1; L:           | 0:X1 | 0
          MOV W0,#-1; ADDS WZR,W0,#1; CSET W1,CS           | 0:X1 | 1
          """)
  void aarch64(String code, String place, String value) {
    assertThat(Litmus.last("AArch64", "0:X9=x", code, place)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,2", "2,1", "-1,1", "1,-1", "-2147483648,1", "2147483647,-1"})
  void conditionCodesAgreeWithTheComparisonsTheyStandFor(int a, int b) {
    int unsigned = Integer.compareUnsigned(a, b);
    boolean overflows = (long) a - b != a - b;
    List<Boolean> holds =
        List.of(a == b, unsigned >= 0, a - b < 0, overflows, unsigned > 0, a >= b, a > b);
    List<String> arm = List.of("EQ NE HS LO MI PL VS VC HI LS GE LT GT LE".split(" "));
    List<String> x86 = List.of("E NE AE B S NS O NO A BE GE L G LE".split(" "));
    for (int i = 0; i < arm.size(); i++) {
      String skipped = holds.get(i / 2) == (i % 2 == 0) ? "0" : "1";
      assertThat(
              Litmus.last(
                  "AArch64",
                  "0:W0=" + a + "; 0:W1=" + b,
                  "CMP W0,W1; B." + arm.get(i) + " L; MOV W2,#1; L:",
                  "0:X2"))
          .as(arm.get(i))
          .isEqualTo(skipped);
      assertThat(
              Litmus.last(
                  "X86",
                  "0:EAX=" + a,
                  "CMP EAX,$" + b + "; J" + x86.get(i) + " L; MOV EBX,$1; L:",
                  "0:EBX"))
          .as(x86.get(i))
          .isEqualTo(skipped);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X86    | MOV [x],5; mov eax,[x]; ADD EAX,$0x10        | 0:EAX | 21
          X86    | movl $5,(x); movl (x),%eax; xorl $1,%eax     | 0:EAX | 4
          X86    | MOV EAX,$2147483647; INC EAX                 | 0:EAX | -2147483648
          X86    | MOV EBX,$x; MOV dword ptr [EBX],3; AND [x],$2 | x    | 2
          X86    | MOV EAX,$1; XCHG EAX,EBX; SUB EAX,EBX        | 0:EAX | -1
          X86    | MOV [x],$2; MOV EAX,$3; LOCK XADD [x],EAX    | x     | 5
          X86    | MOV [x],$2; MOV EAX,$3; LOCK XADD [x],EAX    | 0:EAX | 2
          X86    | MOV EBX,$3; LOCK CMPXCHG [x],EBX; JE L; MOV [x],$9; L: | x | 3
          X86    | MOV [x],$2; LOCK CMPXCHG [x],EBX; JNE L; MOV EAX,$9; L: | 0:EAX | 2
          X86    | CMP EAX,$1; INC EBX; JC L; MOV EBX,$9; L:    | 0:EBX | 1
          X86    | MOV EAX,$0x100; movb $3,%al; movb $2,%ah      | 0:EAX | 515
          X86    | MOV [si],$4; MOV EAX,[si]                    | 0:EAX | 4
          X86    | MOV EAX,$1; MOV [x],$2; UXCH [x],EAX; ADD EAX,[x] | 0:EAX | 3
          X86_64 | movl $0x1234,%ebx; movb %bh,%bl              | 0:rbx | 4626
          X86_64 | endbr64; movl $3,%eax; shl 2,%eax; nopl 0(%rax,%eax,0); nopw %cs:0(%rax) | 0:rax | 12
          X86_64 | movb $0x80,%al; movb $9,%cl; sarb %cl,%al    | 0:rax | 255
          X86_64 | movl $3,%eax; shrl $1,%eax; setc %bl         | 0:rbx | 1
          X86_64 | movl $5,%eax; cmpl $6,%eax; cmovl %eax,%ebx  | 0:rbx | 5
          X86_64 | movl $5,%eax; negl %eax; notl %eax; imull $3,%eax,%ebx | 0:rbx | 12
          X86_64 | movb $-2,(x); movsbl (x),%eax; movzbl (x),%ebx; addl %ebx,%eax | 0:rax | 252
          X86_64 | movl $-2,%eax; cltq; leaq 1(%rax,%rax,2),%rbx | 0:rbx | -5
          X86_64 | leaq x(%rip),%rax; movb $1,2(%rax)           | x     | 65536
          X86_64 | mov byte ptr [x+1],1                         | x     | 256
          X86_64 | nop                                          | 0:rip | 0
          X86_64 | movl $-1,%eax                                | 0:eax | -1
          X86_64 | movl $-1,%eax; incq %rax                     | 0:rax | 4294967296
          X86_64 | movq $0x1234,%r8; movb $0xff,%r8b            | 0:r8  | 4863
          X86_64 | mov qword ptr [x],7; mov rax,[x]             | 0:rax | 7
          X86_64 | movl $7,[x]; movl x(%rip),%ebx               | 0:rbx | 7
          X86_64 | movq $3,%rbx; lock cmpxchgq %rbx,(x)         | x     | 3
          X86_64 | movq $3,%rbx; lock cmpxchgq (x),%rbx         | x     | 3
          """)
  void x86(String architecture, String code, String place, String value) {
    assertThat(Litmus.last(architecture, "", code, place)).isEqualTo(value);
  }
}
